'use strict';
// Keys, typed text and the clipboard.

/// The browser keeps its function keys, and the shortcuts for its tabs, its address and its zoom.
function isForBrowser(event) {
  const isCommand = event.ctrlKey || event.metaKey;
  return /^F([3-9]|1\d)$/.test(event.key) || (isCommand && /^([-+=0lntw]|Tab)$/i.test(event.key)) ||
      (isCommand && (event.shiftKey || event.altKey) && /^Key[CIJ]$/.test(event.code));
}

function connectKeyboard(canvas, program) {
  // While Sinew wants text, this unseen field has the focus. It brings dead keys, input methods and a phone's keyboard.
  const field = document.getElementById('typing');
  const held = new Map();
  const type = (text) => program.send('type', {codePoints: [...text].map((one) => one.codePointAt(0))});
  const tap =
      (code, more = {}) => [true, false].forEach((isDown) => program.send('key', {code, key: '', isDown, ...more}));
  const release = (code, modifiers = {}) => {
    if (held.has(code)) {
      program.send('key', {code, key: held.get(code), isDown: false, ...modifiers});
      held.delete(code);
    }
  };

  addEventListener('keydown', (event) => {
    const isCommand = (event.ctrlKey || event.metaKey) && !event.getModifierState('AltGraph');
    const isPaste = isCommand && event.key.toLowerCase() === 'v';
    if (document.getElementById('about').open || event.isComposing || isForBrowser(event) || isPaste) {
      return;
    }
    const code = event.code || event.key;  // A phone's keys have no places.
    held.set(code, event.key);
    program.send('key', {code, key: event.key, isDown: true, isRepeat: event.repeat, ...modifiersOf(event)});
    const isCharacter = [...event.key].length === 1 && !isCommand;
    if (isCharacter) {
      type(event.key);
    }
    if (!['Dead', 'Process', 'Unidentified'].includes(event.key)) {
      event.preventDefault();
    }
  });
  addEventListener('keyup', (event) => {
    // macOS tells of no key that is let go under Command.
    const codes = event.key === 'Meta' ? [...held.keys()] : [event.code || event.key];
    codes.forEach((code) => release(code, modifiersOf(event)));
  });
  addEventListener('blur', () => [...held.keys()].forEach((code) => release(code)));

  field.addEventListener(
      'beforeinput', (event) => event.inputType === 'deleteContentBackward' && !event.isComposing && tap('Backspace'));
  const takeText = (event) => {
    if (!event.isComposing) {
      type(field.value.slice(1));
      field.value = ' ';  // A phone's Backspace says nothing in an empty field.
    }
  };
  field.value = ' ';
  field.addEventListener('input', takeText);
  field.addEventListener('compositionend', takeText);
  program.on('pointer', ({wantsText}) => wantsText ? field.focus({preventScroll: true}) : field.blur());
  canvas.addEventListener('mousedown', (event) => {
    event.preventDefault();  // The field would lose the focus.
    window.focus();
  });

  addEventListener('paste', (event) => {
    event.preventDefault();
    program.send('paste', {text: event.clipboardData.getData('text/plain')});
    tap('KeyV', {key: 'v', control: true});
  });
  program.on('copy', ({text}) => navigator.clipboard?.writeText(text).catch(() => {}));
}
