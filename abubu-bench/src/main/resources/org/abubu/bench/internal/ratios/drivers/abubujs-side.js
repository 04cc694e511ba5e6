// Abubu.js's side, which answers the requests that SideProcess describes. Its one word names an application.
// It drives Chromium through the DevTools pipe. The page is read from files, and no host name resolves.
'use strict';
const { spawn } = require('child_process');
const fs = require('fs');
const os = require('os');
const path = require('path');
const readline = require('readline');
const { pathToFileURL } = require('url');

const [folder, , step, application] = process.argv.slice(2);
const { size: [width, height], spacing } = JSON.parse(fs.readFileSync(path.join(folder, 'state.json')));

// Our names for what each channel of each of its textures holds, and the uniform that is the sheet's length.
const APPLICATIONS = {
  '2D-3V-Minimal-Model': { length: 'lx', potential: 0, textures: ['u v w'] },
  '2D-OVVR-Model': {
    length: 'ds',
    potential: 4,
    textures: ['ap ifastp islowp d', 'ff fs fcaf fcas', 'jca ffp fcafp nca', 'xrf xrs xs1', 'V hs xk1 CaMKt',
      'Cansr Cajsr Cass Cai', 'Kss Ki Nass Nai', 'm hf hs j', 'hsp jp mL hL', 'Jrelnp hLp V', 'Jrelp a ifast islow'],
  },
};

// Stands in for the code editor and jQuery, which the pages load but do not need in order to step.
const STUB = `window.requestAnimationFrame = () => 0;
  { const any = new Proxy(function () {}, {
      get: (_, key) => key === Symbol.toPrimitive ? () => '' : any, apply: () => any, construct: () => any });
    window.ace = window.$ = window.jQuery = window.JSZip = any; }`;

// Runs in the page, beside the application's own `env`.
async function inPage({ length, potential, textures }, start, dt, spacing) {
  while (document.readyState !== 'complete') await new Promise(later => setTimeout(later, 50));
  const gl = Abubu.gl;
  const cells = env.width * env.height;
  const read = name => new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open('GET', `${start}/${name}.f64`);
    request.responseType = 'arraybuffer';
    request.onload = () => resolve(new Float64Array(request.response));
    request.onerror = () => reject(new Error(`cannot read ${name}.f64`));
    request.send();
  });
  const texels = [];
  for (const names of textures) {
    const values = new Float32Array(4 * cells);
    for (const [channel, name] of names.split(' ').entries()) {
      (await read(name)).forEach((value, cell) => { values[4 * cell + channel] = value; });
    }
    texels.push(values);
  }
  const solvers = env.comps ?? [env.fcomp, env.scomp];
  for (const solver of solvers) {
    solver.uniforms[length].value = spacing * env.width;
    solver.uniforms.dt.value = dt;
  }
  const reader = gl.createFramebuffer();
  // The potential's texture is the last that a step writes, so reading it waits for every step before.
  const fetchTexels = (across, up) => {
    const values = new Float32Array(4 * across * up);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, reader);
    gl.framebufferTexture2D(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, env.fcolors[potential].texture, 0);
    gl.readPixels(0, 0, across, up, gl.RGBA, gl.FLOAT, values);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, null);
    return values;
  };
  window.side = {
    reset() {
      const bound = gl.getParameter(gl.TEXTURE_BINDING_2D);
      gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, false);
      texels.forEach((values, i) => {
        gl.bindTexture(gl.TEXTURE_2D, env.fcolors[i].texture);
        gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, env.width, env.height, gl.RGBA, gl.FLOAT, values);
      });
      gl.bindTexture(gl.TEXTURE_2D, bound);
      fetchTexels(1, 1);
    },
    advance(time) {
      const began = performance.now();
      for (let pair = Math.round(time / dt / 2); pair > 0; pair--) solvers.forEach(solver => solver.render());
      fetchTexels(1, 1);
      return (performance.now() - began) / 1000;
    },
    values: () => Array.from(fetchTexels(env.width, env.height).filter((_, i) => i % 4 === 0)),
  };
  side.reset();
  const renderer = gl.getParameter(gl.getExtension('WEBGL_debug_renderer_info').UNMASKED_RENDERER_WEBGL);
  return `float32, ${navigator.userAgent.match(/Chrome\/\d+/)}; ${renderer}`;
}

function writePage(scratch) {
  const library = `<script>${STUB}</script><script src="${pathToFileURL(process.env.ABUBUJS)}"></script>`;
  const page = fs.readFileSync(path.join(process.env.ABUBUJS_MODELS, application, 'index.html'), 'utf8')
    .replace(/<script\s+src=['"]([^'"]*)['"][^>]*>\s*<\/script>/g, (_, url) => /Abubu[^/]*\.js$/.test(url) ? library : '')
    .replace(/(env\.width\s*=\s*)512/, (_, left) => left + width)
    .replace(/(env\.height\s*=\s*)512/, (_, left) => left + height);
  const file = path.join(scratch, 'index.html');
  fs.writeFileSync(file, page);
  return pathToFileURL(file).href;
}

/** Returns a function that sends a command of the DevTools protocol, and a way to await one of its events. */
function connect(browser) {
  const waiting = new Map();
  let count = 0;
  let received = '';
  browser.stdio[4].setEncoding('utf8').on('data', chunk => {
    const messages = chunk.split('\0');
    messages[0] = received + messages[0];
    received = messages.pop();
    messages.map(text => JSON.parse(text)).forEach(message => waiting.get(message.id ?? message.method)?.(message));
  });
  const arrival = key => new Promise(resolve => waiting.set(key, resolve));
  const send = async (method, params = {}, sessionId = undefined) => {
    const answer = arrival(++count);
    browser.stdio[3].write(JSON.stringify({ id: count, method, params, sessionId }) + '\0');
    const { result, error } = await answer;
    if (error || result.exceptionDetails) throw new Error(error?.message ?? result.result.description);
    return result;
  };
  return { send, arrival };
}

async function serve(browser, scratch) {
  const { send, arrival } = connect(browser);
  const { targetId } = await send('Target.createTarget', { url: 'about:blank' });
  const { sessionId } = await send('Target.attachToTarget', { targetId, flatten: true });
  const evaluate = async expression =>
    (await send('Runtime.evaluate', { expression, awaitPromise: true, returnByValue: true }, sessionId)).result.value;
  await send('Page.enable', {}, sessionId);
  const navigated = arrival('Page.frameNavigated');
  await send('Page.navigate', { url: writePage(scratch) }, sessionId);
  await navigated;
  const setup = [APPLICATIONS[application], pathToFileURL(folder).href, Number(step), spacing];
  console.log('=', await evaluate(`(${inPage})(...${JSON.stringify(setup)})`));
  for await (const line of readline.createInterface({ input: process.stdin })) {
    const [, request, argument] = line.match(/(\S*) ?(.*)/);
    if (request === 'save') {
      fs.writeFileSync(argument, Float64Array.from(await evaluate('side.values()'), value => value ?? NaN));
      console.log('= done');
    } else {
      console.log('=', await evaluate(request === 'reset' ? 'side.reset()' : `side.advance(${Number(argument)})`) ?? 'done');
    }
  }
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'abubujs-'));
const browser = spawn('chromium', [
  '--remote-debugging-pipe', `--user-data-dir=${path.join(scratch, 'profile')}`, '--allow-file-access-from-files',
  '--use-gl=angle', '--use-angle=gl', '--ignore-gpu-blocklist', '--disable-gpu-watchdog', '--no-first-run',
  '--host-resolver-rules=MAP * ~NOTFOUND', '--no-proxy-server', '--disable-background-networking',
  '--disable-component-update', '--disable-sync', '--disable-renderer-backgrounding', '--no-startup-window',
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []), // Chromium does not start as root without it.
], { stdio: ['ignore', 'ignore', 'inherit', 'pipe', 'pipe'] });
let failure = 'Chromium has ended';
browser.on('exit', () => {
  fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 10 });
  if (failure) console.error(failure);
  process.exit(failure ? 1 : 0);
});
serve(browser, scratch)
  .then(() => { failure = ''; }, error => { failure = error.message.replaceAll('\n', ' '); })
  .finally(() => browser.kill());
