'use strict';
// What the program writes among the user's files becomes a download.

const crcTable = Uint32Array.from({length: 256}, (_, value) => {
  for (let bit = 0; bit < 8; ++bit) {
    value = value & 1 ? 0xEDB88320 ^ value >>> 1 : value >>> 1;
  }
  return value;
});

/// It reads a piece at a time, so that the page stays alive.
async function crc32(blob) {
  const piece = 1 << 22;
  let sum = ~0;
  for (let start = 0; start < blob.size; start += piece) {
    const bytes = new Uint8Array(await blob.slice(start, start + piece).arrayBuffer());
    for (let i = 0; i < bytes.length; ++i) {
      sum = crcTable[(sum ^ bytes[i]) & 255] ^ sum >>> 8;
    }
  }
  return ~sum;
}

/// A zip file of `[name, blob]`, uncompressed, in 16-bit words as PKWARE's APPNOTE lays them out.
async function zip(files) {
  const long = (value) => [value & 0xFFFF, value >>> 16];
  const now = new Date();
  const time = now.getHours() << 11 | now.getMinutes() << 5 | now.getSeconds() >> 1;
  const date = now.getFullYear() - 1980 << 9 | now.getMonth() + 1 << 5 | now.getDate();
  const [version, namesAreUtf8] = [20, 1 << 11];
  const entries = [];
  const directory = [];
  let offset = 0;
  for (const [path, blob] of files) {
    const name = new TextEncoder().encode(path);
    const common = [
      version, namesAreUtf8, 0, time, date, ...[await crc32(blob), blob.size, blob.size].flatMap(long), name.length, 0
    ];
    entries.push(Uint16Array.of(...long(0x04034B50), ...common), name, blob);
    directory.push(Uint16Array.of(...long(0x02014B50), version, ...common, 0, 0, 0, 0, 0, ...long(offset)), name);
    offset += 30 + name.length + blob.size;
  }
  const sizes = [files.length, files.length, ...long(new Blob(directory).size), ...long(offset)];
  return new Blob([...entries, ...directory, Uint16Array.of(...long(0x06054B50), 0, 0, ...sizes, 0)]);
}

function download(name, blob) {
  const href = URL.createObjectURL(new Blob([blob], {type: 'application/octet-stream'}));
  Object.assign(document.createElement('a'), {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/// Files that are written together come as one zip, since a browser asks before it allows several downloads.
function connectDownloads(program) {
  program.on('written', async ({files}) => {
    const own = files.filter(([path]) => path.startsWith(home));
    if (own.length === 0) {
      return;
    }
    const folderLength = own[0][0].lastIndexOf('/') + 1;
    const named = own.map(([path, blob]) => [path.slice(folderLength), blob]);
    if (named.length === 1) {
      download(...named[0]);
    } else if (named.length < 0xFFFF && new Blob(named.flat()).size < 4e9) {
      download(named[0][0].replace(/(@.*|_\d{4})?\.\w+$/, '.zip'), await zip(named));
    } else {
      named.forEach((file) => download(...file));
    }
  });
}
