// Runs a `ChildTask`. `Module.childUrls` has the `script` and the `wasm` of its program, which is fetched for the
// first task. That script defines `runTask`, and as a worker of its own calls it with the one message that it gets.
addToLibrary({
  $children__deps: ['$files'],
  $children: {
    running: {},
    count: 0,
    program: null,

    load: async ({script, wasm}) => {
      const get = async (url) => {
        const response = await fetch(url);
        return response.ok ? response.arrayBuffer() : Promise.reject(new Error(`${url} cannot be fetched`));
      };
      const [text, module] = await Promise.all([get(script), get(wasm).then(WebAssembly.compile)]);
      return {module, url: URL.createObjectURL(new Blob([text], {type: 'text/javascript'}))};
    },

    runInWorker: async (child, task) => {
      children.program ??= await children.load(Module['childUrls']);
      if (child.isOpen) {
        child.worker = new Worker(children.program.url, {name: 'child'});
        child.worker.onmessage = ({data}) => data ? child.chunks.push(data) : child.isOpen = false;
        child.worker.onerror = (event) => {
          event.preventDefault();
          child.isOpen = false;
        };
        child.worker.postMessage({...task, module: children.program.module});
        child.hasStarted = true;
      }
    },

    /// For a caller that cannot be paused. The task still has a memory of its own.
    runHere(child, task) {
      const {script, wasm} = Module['childUrls'];
      if (!globalThis.runTask) {
        children.moduleHere = new WebAssembly.Module(files.fetchNow(wasm));
        importScripts(script);
      }
      child.hasStarted = true;
      runTask({...task, module: children.moduleHere}, (chunk) => child.chunks.push(chunk));
      child.isOpen = false;
    },
  },

  sinew_start_child__sig: 'ipppi',
  sinew_start_child__deps: ['$children', '$UTF8ToString'],
  sinew_start_child: (name, request, size, isBlocking) => {
    const child = children.running[++children.count] = {chunks: [], isOpen: true};
    const task = {name: UTF8ToString(name), request: HEAPU8.slice(request, request + size), sources: files.sources};
    if (isBlocking) {
      try {
        children.runHere(child, task);
      } catch {
        child.isOpen = false;
      }
    } else {
      children.runInWorker(child, task).catch(() => child.isOpen = false);
    }
    return children.count;
  },

  sinew_read_child__sig: 'iipp',
  sinew_read_child: (handle, buffer, size) => {
    const {chunks, isOpen} = children.running[handle];
    if (chunks.length === 0) {
      return isOpen ? 0 : -1;
    }
    const part = chunks[0].subarray(0, size);
    HEAPU8.set(part, buffer);
    part.length < chunks[0].length ? chunks[0] = chunks[0].subarray(size) : chunks.shift();
    return part.length;
  },

  sinew_end_child: (handle) => {
    const child = children.running[handle];
    delete children.running[handle];
    child.isOpen = false;
    child.worker?.terminate();
    return child.hasStarted ?? false;
  },

  sinew_write_to_parent__sig: 'vpp',
  sinew_write_to_parent: (bytes, size) => {
    if (size > 0) {
      Module['writeToParent'](HEAPU8.slice(bytes, bytes + size));
    }
  },
});
