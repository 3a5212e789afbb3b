import { FAMILY_PROPERTIES } from './families.js';
import { FEATURE_PROPERTIES } from './features.js';
import type { Property } from './property.js';
import { RELATION_PROPERTIES } from './relation-properties.js';

export const PROPERTIES: Property[] = [
  ...FAMILY_PROPERTIES,
  ...FEATURE_PROPERTIES,
  ...RELATION_PROPERTIES,
];
