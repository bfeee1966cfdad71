'use strict';
// Plays a speech in step with the playhead. app/web/sound_device.cpp says when.

function connectSound(program) {
  let context, buffer, volume, playing;
  const stop = () => {
    playing?.source.stop();
    playing = null;
  };
  program.on('stopSound', stop);
  program.on('loadSound', ({rate, bytes}) => {
    stop();
    const samples = new Float32Array(bytes.buffer);
    buffer = new AudioBuffer({length: samples.length, sampleRate: rate});
    buffer.copyToChannel(samples, 0);
  });
  program.on('playSound', ({time, speed, gain, mostDrift}) => {
    // A browser keeps a page silent until the user has touched it.
    if (!navigator.userActivation.hasBeenActive) {
      return;
    }
    context ??= new AudioContext();
    volume ??= new GainNode(context);
    volume.connect(context.destination);
    volume.gain.value = gain;
    if (context.state !== 'running') {
      context.resume();
      return;
    }
    if (playing?.speed !== speed ||
        Math.abs((context.currentTime - playing.start) * speed - time) > mostDrift * speed) {
      stop();
      playing = {
        source: new AudioBufferSourceNode(context, {buffer, playbackRate: speed}),
        speed,
        start: context.currentTime - time / speed
      };
      playing.source.connect(volume);
      playing.source.start(0, time);
    }
  });
}
