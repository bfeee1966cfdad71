// Threads that take turns, and WebGL contexts. browser.h declares them.
addToLibrary({
  /// Resolves in a later turn of the event loop. A timer of 0 would soon be held to 4 ms.
  $laterTurn: (milliseconds) => new Promise((resolve) => {
    if (milliseconds > 0) {
      setTimeout(resolve, milliseconds);
      return;
    }
    const {port1, port2} = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  }),

  sinew_can_pause: () => 'Suspending' in WebAssembly && !Module['neverPauses'],

  sinew_pause__deps: ['$laterTurn'],
  sinew_pause: '=\'Suspending\' in WebAssembly ? new WebAssembly.Suspending((time) => laterTurn(time)) : () => {}',

  sinew_start_thread__sig: 'vpp',
  sinew_start_thread__deps: ['$laterTurn', '$wasmTable', 'sinew_can_pause'],
  sinew_start_thread: (run, state) => {
    const work = wasmTable.get(run);
    // Work that cannot be paused holds the picture still, so that gets time to say what is going on.
    laterTurn(_sinew_can_pause() ? 0 : 50).then(() => (_sinew_can_pause() ? WebAssembly.promising(work) : work)(state));
  },

  sinew_create_context__deps: ['$GL'],
  sinew_create_context: (isShown) => {
    const canvas = isShown ? Module['canvas'] : new OffscreenCanvas(1, 1);
    const handle = GL.createContext(canvas, {
      majorVersion: 2,
      enableExtensionsByDefault: true,
      alpha: false,
      antialias: false,
      depth: false,
      powerPreference: 'high-performance',
    });
    // The environment's light is drawn in half floats.
    const isUsable = handle && GL.makeContextCurrent(handle) &&
        ['EXT_color_buffer_float', 'EXT_color_buffer_half_float'].some((name) => GLctx.getExtension(name));
    return isUsable ? handle : 0;
  },
});
