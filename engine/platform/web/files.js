// The file system of a program in a browser. It is Emscripten's in memory, but a file that the program is given
// stays with the browser until it is opened.
addToLibrary({
  $files__deps: ['$FS', '$PATH', '$ENV', '$ERRNO_CODES'],
  $files__postset: 'files.setUp();',
  $files: {
    home: '/files',
    /// By path, each as `{blob}` or `{url, size}`.
    sources: {},
    lastTime: 0,
    /// Called with the path and the blob of each `DraftFile` that is committed.
    onWritten: null,

    setUp() {
      ENV['HOME'] = files.home;
      FS.mkdirTree(files.home);
      const {rename, unlink} = FS;
      FS.unlink = (path) => {
        unlink(path);
        delete files.sources[path];
      };
      FS.rename = (draft, path) => {
        rename(draft, path);
        path = FS.lookupPath(path).path;
        const blob = new Blob([FS.readFile(path)]);
        files.add(path, {blob});
        files.onWritten?.(path, blob);
      };
    },

    add(path, source) {
      FS.mkdirTree(PATH.dirname(path));
      if (FS.analyzePath(path).exists) {
        FS.unlink(path);
      }
      const node = FS.create(path);
      let readers = 0;
      node.usedBytes = source.blob ? source.blob.size : source.size;
      node.mtime = files.lastTime = Math.max(Date.now(), files.lastTime + 1);
      node.stream_ops = {
        ...node.stream_ops,
        open() {
          node.contents ??= files.read(source);
          node.usedBytes = node.contents.length;
          ++readers;
        },
        close() {
          node.contents = --readers > 0 || source.url ? node.contents : null;
        },
      };
      files.sources[path] = source;
    },

    read({blob, url}) {
      try {
        return new Uint8Array(blob ? new FileReaderSync().readAsArrayBuffer(blob) : files.fetchNow(url));
      } catch (error) {
        // A browser refuses a file that has changed since it was dropped.
        const isStale = ['NotReadableError', 'NotFoundError'].includes(error.name);
        throw new FS.ErrnoError(isStale ? ERRNO_CODES['EIDRM'] : ERRNO_CODES['EIO']);
      }
    },

    fetchNow(url) {
      const request = new XMLHttpRequest();
      request.open('GET', url, false);
      request.responseType = 'arraybuffer';
      request.send();
      if (request.status !== 200) {
        throw new Error(`${url} cannot be fetched`);
      }
      return request.response;
    },
  },
});
