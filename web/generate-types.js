// Writes the API's types from openapi.json. They are not committed, so they cannot drift from it.
import { writeFile } from 'node:fs/promises';
import openapiTS, { astToString } from 'openapi-typescript';
import typescript from 'typescript';

const description = new URL('../Exports.Functions/Web/openapi.json', import.meta.url);
const output = new URL('src/api/schema.d.ts', import.meta.url);

// Without this, an upload would be typed as a string.
function typeBinaryAsFile(schema) {
  if (schema.format === 'binary') {
    return typescript.factory.createTypeReferenceNode('File');
  }
  return undefined;
}

const types = await openapiTS(description, { defaultNonNullable: false, transform: typeBinaryAsFile });
await writeFile(output, astToString(types));
