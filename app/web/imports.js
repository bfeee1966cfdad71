// The functions that the C++ files here declare as `extern "C"`. worker.js has the rest.
addToLibrary({
  sinew_tell__sig: 'vppp',
  sinew_tell__deps: ['$UTF8ToString'],
  sinew_tell: (json, bytes, size) => {
    postMessage({...JSON.parse(UTF8ToString(json)), bytes: size > 0 ? HEAPU8.slice(bytes, bytes + size) : null});
  },

  $glyphPen: null,
  sinew_draw_glyph__sig: 'fiffpiii',
  sinew_draw_glyph__deps: ['$glyphPen'],
  sinew_draw_glyph: (codePoint, em, baseline, alpha, width, height, stride) => {
    glyphPen ??= new OffscreenCanvas(256, 128).getContext('2d', {willReadFrequently: true});
    const text = String.fromCodePoint(codePoint);
    glyphPen.font = `${em}px sans-serif`;
    if (alpha) {
      glyphPen.clearRect(0, 0, 256, 128);
      glyphPen.fillText(text, 0, baseline);
      const {data} = glyphPen.getImageData(0, 0, width, height);
      for (let pixel = 0; pixel < width * height; ++pixel) {
        HEAPU8[alpha + Math.floor(pixel / width) * stride + pixel % width] = data[4 * pixel + 3];
      }
    }
    return glyphPen.measureText(text).width;
  },

  sinew_plan_turn: (milliseconds) => Module['planTurn'](milliseconds),
});
