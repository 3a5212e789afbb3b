import type { Scene } from './scene.js';

const LINE_WIDTH = 100;
const INDENT = '  ';

/** `JSON.stringify` would lose the sign of a negative zero, which a shader can see. */
const formatScalar = (value: unknown): string =>
  Object.is(value, -0) ? '-0' : JSON.stringify(value);
const isScalar = (value: unknown): boolean => typeof value !== 'object';

function block(open: string, lines: string[], close: string, indent: string): string {
  if (lines.length === 0) return open + close;
  return `${open}\n${lines.map((line) => indent + INDENT + line).join(',\n')}\n${indent}${close}`;
}

/** On one line if it fits; otherwise wrapped, never inside a group such as a vertex. */
function formatScalars(values: unknown[], group: number, indent: string, room: number): string {
  const groups: string[] = [];
  for (let start = 0; start < values.length; start += group) {
    groups.push(
      values
        .slice(start, start + group)
        .map(formatScalar)
        .join(', '),
    );
  }
  if (groups.length < room && groups.join(', ').length + 2 <= room) return `[${groups.join(', ')}]`;
  const lines: string[] = [];
  for (const text of groups) {
    const last = lines.length - 1;
    const width = indent.length + INDENT.length + (lines[last]?.length ?? Infinity);
    if (width + text.length + 3 <= LINE_WIDTH) lines[last] += `, ${text}`;
    else lines.push(text);
  }
  return block('[', lines, ']', indent);
}

function format(value: unknown, indent: string, room: number, group: number, key = ''): string {
  if (isScalar(value)) return formatScalar(value);
  const inner = indent + INDENT;
  if (Array.isArray(value)) {
    if (value.every(isScalar)) return formatScalars(value, group, indent, room);
    const items = value.map((item) => format(item, inner, LINE_WIDTH - inner.length - 1, 4, key));
    return block('[', items, ']', indent);
  }
  const holder = value as Record<string, unknown>;
  const members = Object.entries(holder).filter(([, member]) => member !== undefined);
  const lines = members.map(([name, member]) => {
    const label = `${JSON.stringify(name)}: `;
    if (key === 'draws' && (name === 'vertex' || name === 'fragment')) {
      return label + block('[', (member as string).split('\n').map(formatScalar), ']', inner);
    }
    const left = LINE_WIDTH - inner.length - label.length - 1;
    // Users' names are keys only in objects, so only an array can be the list of draws.
    return (
      label + format(member, inner, left, groupOf(holder, name), Array.isArray(member) ? name : '')
    );
  });
  return block('{', lines, '}', indent);
}

function groupOf(holder: Record<string, unknown>, name: string): number {
  if (name === 'indices') return 3;
  return name === 'data' && Number.isInteger(holder.size) ? Math.max(1, Number(holder.size)) : 4;
}

/** The text of a scene file: shaders as arrays of lines, and numbers packed into rows. */
export function formatScene(scene: Scene): string {
  return `${format(scene, '', LINE_WIDTH, 1)}\n`;
}
