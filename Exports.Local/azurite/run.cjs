// Runs Azurite until standard input closes, which happens on every platform however the parent ends.
// Ctrl+C reaches the whole process group, and storage must outlast the worker, so signals are ignored.
const once = process.once.bind(process);
process.once = (event, listener) => {
  if (event === 'message') {
    // Azurite has started. Its shutdown saves the data to disk.
    process.stdin
      .on('close', () => {
        listener('shutdown');
        setTimeout(() => process.exit(), 15000).unref();
      })
      .resume();
    return process;
  }
  return event === 'SIGINT' || event === 'SIGTERM' ? process.on(event, () => {}) : once(event, listener);
};

// A parent that was killed no longer reads what Azurite prints while it saves.
process.stdout.on('error', () => {});
process.stderr.on('error', () => {});
require('azurite/dist/src/azurite.js');
