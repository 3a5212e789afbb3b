import type { Case } from './case.js';
import { anisotropic } from './families/anisotropic.js';
import { array } from './families/array.js';
import { attribute } from './families/attribute.js';
import { blend } from './families/blend.js';
import { boxFilter } from './families/box-filter.js';
import { builtinFunction } from './families/builtin-function.js';
import { clear } from './families/clear.js';
import { clipping } from './families/clipping.js';
import { colorMask } from './families/color-mask.js';
import { colorSpace } from './families/color-space.js';
import { constantExpression } from './families/constant-expression.js';
import { constructor } from './families/constructor.js';
import { controlFlow } from './families/control-flow.js';
import { cubeMap } from './families/cube-map.js';
import { culling } from './families/culling.js';
import { depthPrecision } from './families/depth-precision.js';
import { depthTest } from './families/depth-test.js';
import { derivative } from './families/derivative.js';
import { discard } from './families/discard.js';
import { dither } from './families/dither.js';
import { floatTexture } from './families/float-texture.js';
import { userFunction } from './families/function.js';
import { indexedDraw } from './families/indexed-draw.js';
import { instancing } from './families/instancing.js';
import { line } from './families/line.js';
import { linkage } from './families/linkage.js';
import { mipLevel } from './families/mip-level.js';
import { ndcVsClip } from './families/ndc-vs-clip.js';
import { operator } from './families/operator.js';
import { point } from './families/point.js';
import { polygonOffset } from './families/polygon-offset.js';
import { precision } from './families/precision.js';
import { preprocessor } from './families/preprocessor.js';
import { primitive } from './families/primitive.js';
import { proceduralTexture } from './families/procedural-texture.js';
import { projection } from './families/projection.js';
import { projectorTexture } from './families/projector-texture.js';
import { renderTarget } from './families/render-target.js';
import { scissorTest } from './families/scissor.js';
import { scope } from './families/scope.js';
import { shaderTextureLod } from './families/shader-texture-lod.js';
import { shading } from './families/shading.js';
import { sharedEdge } from './families/shared-edge.js';
import { stencil } from './families/stencil.js';
import { struct } from './families/struct.js';
import { surfaceMap } from './families/surface-map.js';
import { textureCompleteness } from './families/texture-completeness.js';
import { textureFilter } from './families/texture-filter.js';
import { textureFormat } from './families/texture-format.js';
import { textureLookup } from './families/texture-lookup.js';
import { textureMapping } from './families/texture-mapping.js';
import { textureWrap } from './families/texture-wrap.js';
import { transform } from './families/transform.js';
import { uniform } from './families/uniform.js';
import { varyingInterpolation } from './families/varying-interpolation.js';
import { vertexTexture } from './families/vertex-texture.js';
import { viewportMapping } from './families/viewport-mapping.js';

/** Every built-in case, family by family. */
export function catalogue(): Case[] {
  return [
    varyingInterpolation,
    ndcVsClip,
    projectorTexture,
    viewportMapping,
    mipLevel,
    boxFilter,
    attribute,
    indexedDraw,
    instancing,
    primitive,
    transform,
    projection,
    clipping,
    point,
    line,
    sharedEdge,
    culling,
    scissorTest,
    stencil,
    depthTest,
    depthPrecision,
    polygonOffset,
    blend,
    colorMask,
    dither,
    clear,
    renderTarget,
    textureFormat,
    textureWrap,
    textureFilter,
    textureCompleteness,
    cubeMap,
    vertexTexture,
    shaderTextureLod,
    floatTexture,
    anisotropic,
    shading,
    colorSpace,
    textureMapping,
    proceduralTexture,
    surfaceMap,
    preprocessor,
    constantExpression,
    constructor,
    struct,
    array,
    userFunction,
    scope,
    controlFlow,
    discard,
    precision,
    uniform,
    linkage,
    operator,
    builtinFunction,
    textureLookup,
    derivative,
  ].flat();
}
