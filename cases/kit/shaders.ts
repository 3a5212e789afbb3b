/** Tags for GLSL text, and the programs that many families share. */
import type { Draw } from '../../scene/scene.js';

export type Program = Pick<Draw, 'vertex' | 'fragment'>;
export const PRECISIONS = ['lowp', 'mediump', 'highp'] as const;

/** Removes the indentation of the TypeScript around a shader, and indents what is inserted. */
export function glsl(parts: TemplateStringsArray, ...values: (string | number)[]): string {
  const text = values.reduce<string>((before, value, index) => {
    const indent = /^ */.exec(before.slice(before.lastIndexOf('\n') + 1))?.[0] ?? '';
    return before + String(value).replaceAll('\n', `\n${indent}`) + parts[index + 1];
  }, parts[0]);
  const lines = text.split('\n').filter((line) => line.trim() !== '');
  const margin = Math.min(...lines.map((line) => line.search(/\S/)));
  return lines.map((line) => line.slice(margin)).join('\n');
}

/** A fragment shader whose floats are highp, which keeps its bounds narrow. */
export function highp(parts: TemplateStringsArray, ...values: (string | number)[]): string {
  return `precision highp float;\n${glsl(parts, ...values)}`;
}

/** A number as a GLSL float, without the noise of binary arithmetic. */
export function literal(value: number): string {
  const text = String(Number(value.toPrecision(12)));
  return /[.e]/.test(text) ? text : `${text}.0`;
}

/** Clip coordinates as given, in one colour. */
export const FLAT: Program = {
  vertex: glsl`
    attribute vec4 position;
    void main() { gl_Position = position; }`,
  fragment: highp`
    uniform vec4 color;
    void main() { gl_FragColor = color; }`,
};

/** Clip coordinates as given, with a colour at each vertex. */
export const COLORED: Program = {
  vertex: glsl`
    attribute vec4 position, color;
    varying vec4 vColor;
    void main() {
      gl_Position = position;
      vColor = color;
    }`,
  fragment: highp`
    varying vec4 vColor;
    void main() { gl_FragColor = vColor; }`,
};

/** Clip coordinates as given, with the texture `image`. */
export const TEXTURED: Program = {
  vertex: glsl`
    attribute vec4 position;
    attribute vec2 uv;
    varying vec2 vUv;
    void main() {
      gl_Position = position;
      vUv = uv;
    }`,
  fragment: highp`
    uniform highp sampler2D image;
    varying vec2 vUv;
    void main() { gl_FragColor = texture2D(image, vUv); }`,
};

/** A mesh placed by `matrix`, with the texture `image`. */
export const PLACED: Program = {
  vertex: glsl`
    uniform mat4 matrix;
    attribute vec4 position;
    attribute vec2 uv;
    varying vec2 vUv;
    void main() {
      gl_Position = matrix * position;
      vUv = uv;
    }`,
  fragment: TEXTURED.fragment,
};

/** Window depth in red, and its finer digits in green and blue. */
export const SHOW_DEPTH = highp`
  void main() {
    float z = gl_FragCoord.z;
    gl_FragColor = vec4(z, abs(fract(z * vec2(2.0, 7.0)) * 2.0 - 1.0), 1.0);
  }`;
