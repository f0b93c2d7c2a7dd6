// usage: node lab.js SERVER_ADDRESS TOKEN. The library validates every message that it receives.
const assert = require('node:assert/strict');
const { KernelManager, ServerConnection } = require('@jupyterlab/services');

async function main(baseUrl, token) {
  const complaints = [];
  console.error = (...words) => complaints.push(words.join(' '));
  const serverSettings = ServerConnection.makeSettings({ baseUrl, wsUrl: baseUrl.replace('http', 'ws'), token, appendToken: true });
  const kernel = await new KernelManager({ serverSettings }).startNew({ name: 'ken' });
  const run = async code => {
    const future = kernel.requestExecute({ code });
    let text = '';
    future.onIOPub = ({ content }) => { text += content.data?.['text/plain'] ?? content.evalue ?? ''; };
    return [(await future.done).content.status, text];
  };

  assert.equal((await kernel.info).language_info.name, 'ken');
  await run('model m { agents a var x, y, z: int seen by a init x > 0 and y > 0 }');
  assert.deepEqual(await run('Kv[a] x'), ['ok', 'valid']);
  assert.match((await run('K[a] x')).join(), /^error,.*Kv\[a\] x/);
  assert.deepEqual((await kernel.requestComplete({ code: 'sol', cursor_pos: 3 })).content.matches, ['solve']);

  const endless = run('check x * x * x + y * y * y != z * z * z');
  await new Promise(resume => setTimeout(resume, 1500));
  await kernel.interrupt();
  assert.match((await endless).join(), /^error,.*interrupted/);

  await kernel.restart();
  assert.match((await run('Kv[a] x')).join(), /no model/);
  await kernel.shutdown();
  assert.deepEqual(complaints, []);
}

main(...process.argv.slice(2)).then(() => process.exit(0), failure => {
  console.log(failure);
  process.exit(1);
});
