// node convert.js BUILD_FOLDER INPUT OUTPUT.sinew
// Converts a file of the demo with the site's importer, which is given the little of a worker that it needs.
// Large textures become lossy WebP: as PNG they would be two fifths of what the first picture may cost.
'use strict';
const {execFileSync} = require('child_process');
const fs = require('fs');
const path = require('path');
const vm = require('vm');

const [build, input, output] = process.argv.slice(2);
const blobOf = (bytes) => ({bytes, size: bytes.length});
Object.assign(globalThis, {
  self: {location: {href: ''}},
  Blob: function([bytes]) {
    return blobOf(bytes);
  },
  FileReaderSync: class {
    readAsArrayBuffer = (blob) => blob.bytes;
  },
});
vm.runInThisContext(fs.readFileSync(path.join(build, 'importer.js'), 'utf8'));

const compiled = new WebAssembly.Module(fs.readFileSync(path.join(build, 'importer.wasm')));
const file = `/files/${path.basename(input)}`;
const sources = {
  [file]: {blob: blobOf(fs.readFileSync(input))}
};

/// Returns each piece that the task writes. app/web/importer/convert.h has the tasks.
function run(name) {
  const pieces = [];
  runTask({module: compiled, name, request: Buffer.from(file), sources}, (piece) => pieces.push(piece));
  return pieces;
}

run('list-images').forEach((image, index) => {
  if (image.length > 20_000) {
    const smaller = execFileSync('cwebp', ['-quiet', '-q', '92', '-sharp_yuv', '-o', '-', '--', '-'], {input: image});
    sources[`/files/${index}.webp`] = {blob: blobOf(smaller)};
  }
});
const [converted] = run('convert');
if (!converted) {
  throw new Error(`The importer could not read ${input}.`);
}
fs.writeFileSync(output, converted);
