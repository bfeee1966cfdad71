'use strict';
// The mouse, and fingers in its place.

/// Command counts as Control, for macOS.
function modifiersOf(event) {
  return {shift: event.shiftKey, control: event.ctrlKey || event.metaKey, alt: event.altKey};
}

/// One finger is the left button. Two drag as the middle button does, and pinch as the wheel turns.
class Fingers {
  static slack = 6;           // Points that a finger may move before it drags.
  static patience = 150;      // Milliseconds in which a second finger may follow.
  static zoomOfAStep = 0.88;  // As `zoom` in camera_control.cpp.

  constructor(program) {
    this.program = program;
    this.places = new Map();
    this.button = null;
    this.timer = null;  // It is set while the first finger has yet to press.
  }

  hold(button) {
    clearTimeout(this.timer);
    this.timer = null;
    for (const [one, isDown] of [[this.button, false], [button, true]]) {
      if (one !== null) {
        this.program.send('button', {button: one, isDown, isTouch: true});
      }
    }
    this.button = button;
  }

  pair() {
    const [a, b] = this.places.values();
    return {middle: {x: (a.x + b.x) / 2, y: (a.y + b.y) / 2}, spread: Math.max(Math.hypot(a.x - b.x, a.y - b.y), 1)};
  }

  down(id, place) {
    this.places.set(id, place);
    if (this.places.size === 1) {
      this.first = place;
      this.program.send('move', place);
      this.timer = setTimeout(() => this.hold(0), Fingers.patience);
    } else if (this.places.size === 2) {
      this.hold(null);
      this.program.send('move', this.pair().middle);
      this.hold(2);
    }
  }

  move(id, place) {
    if (!this.places.has(id)) {
      return;
    }
    const before = this.button === 2 ? this.pair() : null;
    this.places.set(id, place);
    if (this.timer && Math.hypot(place.x - this.first.x, place.y - this.first.y) > Fingers.slack * devicePixelRatio) {
      this.hold(0);
    }
    if (before) {
      const {middle, spread} = this.pair();
      this.program.send('move', middle);
      this.program.send('wheel', {x: 0, y: Math.log(before.spread / spread) / Math.log(Fingers.zoomOfAStep)});
    } else if (this.button === 0) {
      this.program.send('move', place);
    }
  }

  up(id) {
    if (this.timer) {
      this.hold(0);
    }
    this.hold(null);
    if (this.places.delete(id) && this.places.size === 0) {
      this.program.send('leave');
    }
  }
}

function connectPointers(canvas, program) {
  const fingers = new Fingers(program);
  let held = 0;
  const placeOf = ({clientX, clientY}) => {
    const {left, top} = canvas.getBoundingClientRect();
    return {x: (clientX - left) * devicePixelRatio, y: (clientY - top) * devicePixelRatio};
  };
  // A second button comes as a move. The bits of `buttons` are in GLFW's order.
  const followMouse = (event) => {
    program.send('move', placeOf(event));
    for (const button of [0, 1, 2].filter((one) => (held ^ event.buttons) >> one & 1)) {
      program.send('button', {button, isDown: Boolean(event.buttons >> button & 1), ...modifiersOf(event)});
    }
    held = event.buttons;
  };
  const on = (type, onFinger) => canvas.addEventListener(type, (event) => {
    event.pointerType === 'touch' ? onFinger(event.pointerId, placeOf(event)) : followMouse(event);
  });
  canvas.addEventListener('pointerdown', (event) => event.isTrusted && canvas.setPointerCapture(event.pointerId));
  on('pointerdown', (id, place) => fingers.down(id, place));
  on('pointermove', (id, place) => fingers.move(id, place));
  on('pointerup', (id) => fingers.up(id));
  on('pointercancel', (id) => fingers.up(id));
  canvas.addEventListener('pointerleave', (event) => event.pointerType !== 'touch' && program.send('leave'));
  canvas.addEventListener('contextmenu', (event) => event.preventDefault());
  canvas.addEventListener('wheel', (event) => {
    event.preventDefault();
    // A trackpad's pinch comes as a wheel of a few pixels, with Control.
    const isPinch = event.ctrlKey && event.deltaMode === 0 && Math.abs(event.deltaY) < 50;
    const step = isPinch ? 12 : [100, 3, 1][event.deltaMode];
    program.send('wheel', {x: -event.deltaX / step, y: -event.deltaY / step});
  }, {passive: false});
  program.on('pointer', ({shape}) => canvas.style.cursor = shape);
}
