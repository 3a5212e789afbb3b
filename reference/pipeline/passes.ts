/** Takes a back end through a scene's passes. */
import type { DepthFormat } from '../../scene/enums.js';
import type { Clear, Rgba, Scene } from '../../scene/scene.js';
import { inDraw, within, type Box, type DrawPlan, type Plan } from './plan.js';
import {
  attachedLevel,
  BYTE_STEPS,
  channelSteps,
  type Level,
  type TextureImage,
} from './texture-image.js';

/** What a framebuffer is made for. */
export interface Attachment {
  width: number;
  height: number;
  /** As `channelSteps` gives them. */
  steps: Rgba;
  depthFormat: DepthFormat;
  /** Whether some draw to it reads the buffer. One that none reads is not kept. */
  usesDepth: boolean;
  usesStencil: boolean;
  /** Absent for the picture. */
  level?: Level;
}

export interface BackEnd<Target> {
  images: Map<string, TextureImage>;
  createTarget(attachment: Attachment): Target;
  clear(target: Target, clear: Clear, box: Box): void;
  draw(target: Target, plan: DrawPlan): void;
  /** Lets lookups see what was drawn to a texture. */
  resolve(target: Target): void;
  generateMipmaps(image: TextureImage): void;
}

/** Returns the picture's target. */
export function runPasses<Target>(scene: Scene, plan: Plan, backEnd: BackEnd<Target>): Target {
  const { images } = backEnd;
  const targets = new Map<Level | undefined, Target>();

  function targetFor(name?: string, level?: Level): Target {
    const image = name === undefined ? undefined : images.get(name);
    const { width, height, depthFormat } = (image && scene.textures?.[image.name]) ?? scene;
    let target = targets.get(level);
    if (!target) {
      const states = plan.passes
        .filter(({ pass }) => pass.target === name)
        .flatMap(({ draws }) => draws.map(({ state }) => state));
      const usesStencil = states.some((state) =>
        Object.keys(state).some((key) => key.startsWith('stencil')),
      );
      target = backEnd.createTarget({
        width,
        height,
        steps: image ? channelSteps(image) : BYTE_STEPS,
        depthFormat: depthFormat ?? 'DEPTH_STENCIL',
        usesDepth: states.some((state) => state.depthFunc !== undefined),
        usesStencil: usesStencil && depthFormat !== 'DEPTH_COMPONENT16',
        level,
      });
      targets.set(level, target);
    }
    return target;
  }

  for (const image of images.values()) if (image.generatesMipmaps) backEnd.generateMipmaps(image);
  for (const { pass, draws } of plan.passes) {
    const image = pass.target === undefined ? undefined : images.get(pass.target);
    const level = image && attachedLevel(image, pass);
    const target = targetFor(pass.target, level);
    const { width, height } = level ?? scene;
    const whole = { left: 0, bottom: 0, right: width, top: height };
    if (pass.clear) backEnd.clear(target, pass.clear, within(whole, pass.clear.scissor));
    for (const draw of draws) inDraw(draw.field, () => backEnd.draw(target, draw));
    if (image) backEnd.resolve(target);
    if (image?.generatesMipmaps) backEnd.generateMipmaps(image);
  }
  return targetFor();
}
