import { family } from '../kit/family.js';
import { inBothStages } from '../kit/formulas.js';
import { glsl } from '../kit/shaders.js';

const RGB = 'vec3 rgb = vec3(a.x, a.y, c.z);';

/** From linear sRGB to CIE 1931 XYZ, with white at D65. */
const TO_XYZ =
  'const mat3 TO_XYZ = mat3(0.4124, 0.2126, 0.0193, 0.3576, 0.7152, 0.1192, 0.1805, 0.0722, 0.9505);';

export const colorSpace = family(
  'color-space',
  'GLSL 8.3',
  inBothStages({
    'rgb-to-hsv': {
      proves:
        'Hue, saturation and value follow from the largest and smallest of red, green and blue.',
      body: glsl`
        ${RGB}
        float value = max(rgb.r, max(rgb.g, rgb.b));
        float chroma = value - min(rgb.r, min(rgb.g, rgb.b));
        if (chroma == 0.0) return vec4(0.0, 0.0, value, 1.0);
        vec3 sector = (rgb.gbr - rgb.brg) / chroma + vec3(0.0, 2.0, 4.0);
        float hue = value == rgb.r ? sector.r : value == rgb.g ? sector.g : sector.b;
        return vec4((hue < 0.0 ? hue + 6.0 : hue) / 6.0, chroma / value, value, 1.0);`,
    },
    'hsv-to-rgb': {
      proves: 'Red, green and blue each follow a trapezoid of the hue.',
      body: glsl`
        float hue = 6.0 * a.x;
        vec3 pure = vec3(abs(hue - 3.0) - 1.0, 2.0 - abs(hue - vec2(2.0, 4.0)));
        return vec4(mix(vec3(1.0), clamp(pure, 0.0, 1.0), a.y) * (0.5 + 0.5 * c.x), 1.0);`,
    },
    'rgb-to-cie-xyy': {
      proves: 'Decoding sRGB, a matrix and a division give CIE chromaticity and luminance.',
      spec: 'GLSL 8.2',
      globals: TO_XYZ,
      body: glsl`
        ${RGB}
        vec3 curved = pow((rgb + 0.055) / 1.055, vec3(2.4));
        vec3 xyz = TO_XYZ * mix(rgb / 12.92, curved, step(0.04045, rgb));
        return vec4(xyz.xy / (xyz.x + xyz.y + xyz.z + 0.001), xyz.y, 1.0);`,
    },
    'rgb-to-cie-lab': {
      proves: 'Cube roots of XYZ, relative to white, give CIE L*a*b*.',
      spec: 'GLSL 8.2',
      globals: TO_XYZ,
      body: glsl`
        ${RGB}
        vec3 f = pow(TO_XYZ * (0.02 + 0.98 * rgb) / (TO_XYZ * vec3(1.0)), vec3(1.0 / 3.0));
        return vec4(1.16 * f.y - 0.16, 0.5 + vec2(5.0, 2.0) * (f.xy - f.yz) * 0.5, 1.0);`,
    },
  }),
);
