// A program is given as `Module.compiled`, so that it is compiled once however often it is started. Emscripten's own
// hook for that, `instantiateWasm`, does not work for a program that starts without a promise.
instantiateSync = (file, imports) => [new WebAssembly.Instance(Module['compiled'], imports), Module['compiled']];
