// Runs the real Signal K server for the tests: secured, on a free port of loopback, and with nothing on that reaches another host.
// It keeps its settings in the folder that it is given, prints "port N" when it is ready, and ends when its standard input does.
// Each line of that input is a sentence of NMEA 0183, for the server's own parser.
const fs = require('node:fs');
const net = require('node:net');
const path = require('node:path');

const folder = process.argv[2];
const off = ['appstore', 'logfiles', 'mfd_webapp', 'nmea-tcp', 'playground', 'tcp', 'wasm', 'webapps'];
const save = (name, value) => fs.writeFileSync(path.join(folder, name), JSON.stringify(value));
save('settings.json', {
  mdns: false,
  interfaces: Object.fromEntries(off.map((name) => [name, false])),
  pipedProviders: [],
  security: { strategy: './tokensecurity' },
});
save('security.json', { allow_readonly: true, users: [], devices: [] });

// The server looks for plugins beside its settings. Only the one that keeps routes is put there.
const plugin = 'node_modules/@signalk/resources-provider';
fs.mkdirSync(path.dirname(path.join(folder, plugin)), { recursive: true });
fs.symlinkSync(path.join(__dirname, plugin), path.join(folder, plugin), 'junction');
Object.assign(process.env, {
  SIGNALK_NODE_CONFIG_DIR: folder,
  SIGNALK_DISABLE_SERVER_UPDATES: '1',
  ADMINUSER: `skipper:${process.argv[3]}`,
});

// The server has no setting for its address, and would listen on every one.
const listen = net.Server.prototype.listen;
net.Server.prototype.listen = function (_port, ready) {
  return listen.call(this, 0, '127.0.0.1', ready);
};

const lines = require('node:readline').createInterface({ input: process.stdin });
lines.on('close', () => process.exit());
const { Parser } = require('@signalk/nmea0183-signalk');
const Server = require('signalk-server');

async function main() {
  const { app } = await new Server().start();
  const values = [{ path: 'navigation.position', value: { latitude: 48.25, longitude: -6.5 } }];
  app.handleMessage('gps', { updates: [{ timestamp: '2026-06-01T06:00:00Z', values }] });
  const parser = new Parser({ validateChecksum: true });
  lines.on('line', (line) => {
    const delta = line && parser.parse(line);
    if (delta) app.handleMessage('nmea', delta);
  });
  const { port } = app.server.address();
  for (let tries = 0; tries < 600 && !(await fetch(`http://127.0.0.1:${port}/signalk/v2/api/resources/routes`)).ok; tries++)
    await new Promise((resolve) => setTimeout(resolve, 100));
  console.log(`port ${port}`);
}

void main();
