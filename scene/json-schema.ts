/** The JSON Schema for editors, made from the schema that reads scenes. */
import * as z from 'zod';
import { ITEM_OF_NAMED } from './schema-parts.js';
import { sceneSchema } from './schema.js';

type JsonSchema = z.core.JSONSchema.BaseSchema;

/** JSON Schema's patterns have no flag for letter case. */
function anySpelling(names: unknown[]): string {
  const pattern = `^(gl\\.)?(gl_)?(${names.join('|')})$`;
  return pattern.replace(/[a-z]/gi, (letter) => `[${letter.toUpperCase()}${letter.toLowerCase()}]`);
}

/** Adds what the reader accepts by preprocessing, which zod cannot see into. */
function loosen(schema: JsonSchema): void {
  if (schema.type === 'boolean') {
    schema.enum = [true, false, 0, 1];
    delete schema.type;
  } else if (schema.type === 'string' && schema.enum) {
    // The first is what editors offer.
    schema.anyOf = [{ enum: schema.enum }, { pattern: anySpelling(schema.enum) }];
    delete schema.enum;
  } else if (schema.properties?.FRONT) {
    schema.additionalProperties = schema.properties.FRONT;
    schema.propertyNames = { pattern: anySpelling(Object.keys(schema.properties)) };
  }
}

function convert(type: z.ZodType): JsonSchema {
  const schema = z.toJSONSchema(type, {
    target: 'draft-7',
    io: 'input',
    unrepresentable: 'any',
    override({ zodSchema, jsonSchema }) {
      const item = ITEM_OF_NAMED.get(zodSchema);
      if (item) Object.assign(jsonSchema, { type: 'object', additionalProperties: convert(item) });
      else loosen(jsonSchema);
    },
  });
  delete schema.$schema;
  return schema;
}

export function sceneJsonSchema(): JsonSchema {
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'Rasterproof scene, version 1',
    ...convert(sceneSchema),
  };
}
