/** The page's side of capture.test.ts, which bundles it. */
import * as THREE from 'three';
import { programs as examples } from '../../examples/programs.js';
import * as k from '../harness/capture/kit.js';
import { RAW_PROGRAMS, recordAll, REFUSED_PROGRAMS } from '../harness/capture/record.js';

const canvases = [];

function createContext(width, height, attributes) {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  // A browser keeps only so many contexts, and shows only the canvases that are in the page.
  if (canvases.push(canvas) > 2) canvases.shift().remove();
  document.body.append(canvas);
  return canvas.getContext('webgl', attributes);
}

const nextFrame = () => new Promise(requestAnimationFrame);

async function twoFrames(gl) {
  gl.enable(gl.DEPTH_TEST);
  k.paint(gl, k.RED, k.LEFT, -0.5);
  for (let frame = 0; frame < 3; frame++) await nextFrame();
  k.paint(gl, k.GREEN, k.MIDDLE);
}

function drawSrgbTexture(gl) {
  const background = new THREE.DataTexture(k.noise(64), 4, 4);
  Object.assign(background, { colorSpace: THREE.SRGBColorSpace, needsUpdate: true });
  const scene = Object.assign(new THREE.Scene(), { background });
  new THREE.WebGL1Renderer({ canvas: gl.canvas, context: gl }).render(scene, new THREE.Camera());
}

const PAGE_PROGRAMS = {
  'a picture that the browser cleared between frames': twoFrames,
  'a picture that the browser kept between frames': Object.assign((gl) => twoFrames(gl), {
    attributes: { preserveDrawingBuffer: true },
  }),

  'a canvas that is resized'(gl) {
    k.paint(gl, k.RED);
    gl.canvas.width = 11;
    k.paint(gl, k.GREEN, k.MIDDLE);
  },

  'an sRGB texture in three.js, with the extension hidden'(gl) {
    const getExtension = gl.getExtension.bind(gl);
    gl.getExtension = (name) => (name === 'EXT_sRGB' ? null : getExtension(name));
    drawSrgbTexture(gl);
  },

  'a multisampled picture': Object.assign((gl) => k.paint(gl, k.RED, [-0.7, -0.55, 0.3, 0.8]), {
    attributes: { antialias: true },
  }),

  async 'a 2D canvas and an image as textures'(gl) {
    const canvas = Object.assign(document.createElement('canvas'), { width: 7, height: 5 });
    const pen = Object.assign(canvas.getContext('2d'), { fillStyle: '#e839' });
    pen.fillRect(1.5, 0.5, 4, 3);
    const image = Object.assign(new Image(2, 2), { src: canvas.toDataURL() });
    await image.decode();
    k.newTexture(gl);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB, gl.RGB, gl.UNSIGNED_BYTE, canvas);
    k.show(gl, k.LEFT);
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);
    gl.texImage2D(
      gl.TEXTURE_2D,
      0,
      gl.LUMINANCE_ALPHA,
      gl.LUMINANCE_ALPHA,
      gl.UNSIGNED_BYTE,
      image,
    );
    k.show(gl, k.RIGHT);
  },
};

const PAGE_REFUSALS = {
  'texImage2D with the format SRGB_ALPHA_EXT': drawSrgbTexture,

  'drawArrays, which uses texImage2D with the type HALF_FLOAT_OES'(gl) {
    k.newTexture(gl);
    k.upload(gl, 1, null, { type: gl.getExtension('OES_texture_half_float').HALF_FLOAT_OES });
    k.show(gl);
  },

  'texImage2D with the format DEPTH_COMPONENT'(gl) {
    gl.getExtension('WEBGL_depth_texture');
    k.newTexture(gl);
    k.upload(gl, 1, null, { format: gl.DEPTH_COMPONENT, type: gl.UNSIGNED_SHORT });
    k.show(gl);
  },

  drawBuffersWEBGL(gl) {
    k.newTarget(gl);
    const both = [gl.COLOR_ATTACHMENT0, gl.COLOR_ATTACHMENT0 + 1];
    gl.getExtension('WEBGL_draw_buffers').drawBuffersWEBGL(both);
  },

  GL_EXT_frag_depth(gl) {
    gl.getExtension('EXT_frag_depth');
    k.useProgram(gl, '\n#ifdef GL_EXT_frag_depth\nvoid main() { gl_FragColor = vec4(1); }\n#endif');
    k.rectangle(gl);
  },
};

// As JSON, which crosses to Node far faster than arrays do.
globalThis.record = async () =>
  JSON.stringify({
    replayed: await recordAll({ ...RAW_PROGRAMS, ...PAGE_PROGRAMS }, createContext),
    refused: await recordAll({ ...REFUSED_PROGRAMS, ...PAGE_REFUSALS }, createContext),
    examples: await recordAll(examples, createContext, 128),
  });
