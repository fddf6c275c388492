'use strict';
// Text from the mod or the pack only ever becomes text nodes.
const LOG_LINES = 500, PURCHASES = 50, REFRESH_MILLIS = 120;
const $ = id => document.getElementById(id);
const token = decodeURIComponent(location.hash.slice(1));
const drawn = new Map(), placed = new Set();
let state, lastIndex = -1, trimmed = false, lastPoll = '';

function make(tag, properties, ...children) {
  const {dataset, ...rest} = properties;
  const node = Object.assign(document.createElement(tag), rest);
  Object.assign(node.dataset, dataset);
  node.append(...children.filter(child => child || child === 0));
  return node;
}

async function api(path, body) {
  const headers = token ? {Authorization: `Bearer ${token}`} : {};
  const reply = await fetch(`api/${path}`, body ? {method: 'POST', headers, body: JSON.stringify(body)} : {headers});
  if (!reply.ok) throw new Error((await reply.json()).error);
  return reply;
}

const get = async path => (await api(path)).json();
const complain = text => Object.assign($('error'), {textContent: text, hidden: !text});
const attempt = work => work.then(() => complain(''), error => complain(error.message));
const post = (path, body = {}) => attempt(api(path, body));
const number = id => $(id).value === '' ? null : Number($(id).value);

// Redrawing only what has changed keeps the keyboard's focus and the selection.
function draw(id, data, render) {
  const key = JSON.stringify(data);
  if (drawn.get(id) === key) return;
  drawn.set(id, key);
  $(id).replaceChildren(...render(data));
}

// Rows are kept by their key and changed in place, for the same reason.
function sync(id, items, keyOf, create, update) {
  const old = new Map([...$(id).children].map(row => [row.key, row]));
  items.forEach((item, at) => {
    const row = old.get(keyOf(item)) ?? Object.assign(create(item), {key: keyOf(item)});
    old.delete(row.key);
    update(row, item);
    if ($(id).children[at] !== row) $(id).insertBefore(row, $(id).children[at] ?? null);
  });
  old.forEach(row => row.remove());
}

function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

function showStatus() {
  const facts = [state.connector, `login: ${state.login}`, state.cloud ? `session: ${state.session}` : `game: ${state.paused ? 'paused' : state.game}`];
  draw('status', [state.connected, facts], ([connected]) => [
    make('span', {className: connected ? 'good' : 'bad'}, connected ? 'Connected' : 'No mod connected'),
    ...facts.map(fact => make('span', {}, fact))]);
  document.body.classList.toggle('in-cloud', state.cloud);
  $('directions').hidden = state.connected;
  setText($('directions'), state.directions.join('\n'));
  $('pause').hidden = !state.canPause;
  setText($('pause'), state.paused ? 'Resume the game' : 'Pause the game');
  $('automatic').checked = state.automaticLogin;
}

function choose(item) {
  $('effect').value = item.effect;
  $('seconds').value = item.duration?.value ?? item.duration ?? '';
  $('quantity').value = item.quantity?.min ?? '';
  $('parameters').replaceChildren(...Object.entries(item.parameters ?? {}).map(([id, parameter]) =>
    make('label', {}, parameter.name?.public ?? parameter.name ?? id, parameter.options
      ? make('select', {dataset: {id}}, ...Object.entries(parameter.options).map(([value, option]) =>
        make('option', {value}, option.name?.public ?? option.name ?? value)))
      : make('input', {type: 'color', value: '#ff8800', dataset: {id}}))));
  $('buy').focus();
}

function showMenu() {
  const wanted = $('search').value.toLowerCase();
  sync('menu', state.menu.filter(item => `${item.name} ${item.effect}`.toLowerCase().includes(wanted)), item => item.effect,
    item => make('li', {}, make('button', {dataset: {effect: item.effect}}, make('span', {}), ' ', make('small', {}))),
    ({firstChild: button}, item) => {
      button.onclick = () => choose(item);
      button.className = `${item.visible ? '' : 'concealed'} ${item.available ? '' : 'unavailable'}`;
      setText(button.firstChild, item.name);
      setText(button.lastChild, [item.duration && 'timed', !item.visible && 'hidden', !item.available && 'unavailable'].filter(Boolean).join(', '));
    });
}

function showPurchases() {
  // A running effect stays in sight, however many purchases follow it.
  const rows = [...state.purchases].reverse().sort((a, b) => (b.remainingMillis > 0) - (a.remainingMillis > 0));
  sync('purchases', rows.slice(0, PURCHASES), row => row.id,
    row => make('li', {dataset: {id: row.id}}, make('b', {}, row.kind === 'start' ? row.effect : `${row.kind} ${row.effect}`),
      make('span', {}), make('small', {})),
    (node, row) => {
      const timing = row.remainingMillis > 0;
      node.dataset.phase = row.phase;
      setText(node.children[1], row.status);
      setText(node.children[2], [timing && `${(row.remainingMillis / 1000).toFixed(1)} s left`, 'latencyMillis' in row && `${row.latencyMillis} ms`].filter(Boolean).join(' · '));
      if (!timing) return node.children[3]?.remove();
      Object.assign(node.children[3] ?? node.appendChild(make('progress', {ariaLabel: 'Time left'})), {max: row.durationMillis, value: row.remainingMillis});
    });
}

// Many fonts lack the sign that stands for a NUL.
const withNuls = text => text.split(/(␀)/).map(part => part === '␀' ? make('abbr', {}, 'NUL') : part);
const matches = line => line.textContent.toLowerCase().includes($('filter').value.toLowerCase());

async function toggleRaw(line, index) {
  const shown = line.querySelector('pre');
  if (shown) return shown.remove();
  line.append(make('pre', {}, await get(`raw?index=${index}`).then(raw => raw.hex, error => error.message)));
}

// Of a run of polls with the same answer, only the first is shown.
function withoutIdlePolls(lines) {
  return lines.flatMap((line, at) => {
    const isPoll = other => other?.text.startsWith('GET /game-session/effect-queues');
    if (isPoll(line)) return [];
    if (!isPoll(lines[at - 1])) return [line];
    const same = line.text === lastPoll;
    lastPoll = line.text;
    return same ? [] : [lines[at - 1], line];
  });
}

function showLog({lines, last, skipped}) {
  const log = $('log'), following = log.scrollHeight - log.scrollTop - log.clientHeight < 40;
  lastIndex = last;
  trimmed ||= skipped > 0;
  for (const {index, seconds, who, text} of withoutIdlePolls(lines)) {
    const line = make('li', {className: who.startsWith('mod') ? 'from-mod' : '', dataset: {index}},
      make('button', {title: 'Show the bytes', onclick: () => toggleRaw(line, index)},
        make('time', {}, seconds.toFixed(2)), make('b', {}, who), make('span', {}, ...withNuls(text))));
    line.hidden = !matches(line);
    log.append(line);
  }
  for (; log.children.length > LOG_LINES; trimmed = true) log.firstChild.remove();
  placeFindings();
  if (following) log.scrollTop = log.scrollHeight;
  $('dropped').hidden = !trimmed && !state.dropped;
  setText($('dropped'), 'Earlier lines were dropped from this page.'
    + (state.dropped ? ` The first ${state.dropped} entries are gone from the downloads too; --record keeps all.` : ''));
}

function showCauses() {
  const habits = state.causes.filter(cause => cause.habit).length, others = state.causes.length - habits;
  $('to-fix').hidden = !state.causes.length;
  setText($('cause-count'), [others && `${others} ${others > 1 ? 'things' : 'thing'} to fix`, habits && `${habits} ${habits > 1 ? 'habits' : 'habit'}`].filter(Boolean).join(', and '));
  draw('causes', state.causes, causes => causes.map((cause, at) =>
    make('li', {className: `finding ${cause.level}`}, make('b', {}, `${at + 1} ${cause.label}`), ' ', make('strong', {}, cause.title), ` (${cause.confidence}${cause.inferred ? ', rests on inferred behaviour' : ''})`,
      make('dl', {}, ...['fix', 'suspects', 'steps', 'works', 'breaks', 'game', 'expected', 'actual', 'then'].filter(key => cause[key].length)
        .flatMap(key => [make('dt', {}, key), make('dd', {className: key}, ...withNuls([cause[key]].flat().join('\n')))])))));
}

function placeFindings() {
  for (const {level, rule, message, fix, index} of state.findings) {
    if (index > lastIndex || placed.has(level + rule)) continue;
    placed.add(level + rule);
    [...$('log').children].findLast(line => Number(line.dataset.index) <= index)?.append(make('div', {className: `finding ${level}`},
      make('b', {}, `${level} ${rule}`), ` ${message}`, make('div', {}, `Fix: ${fix}`)));
  }
}

async function refresh() {
  try {
    state = await get('state');
    showStatus();
    showMenu();
    showPurchases();
    showCauses();
    showLog(await get(`log?after=${lastIndex}`));
  } catch (error) {
    draw('status', error.message, () => [make('span', {className: 'bad'}, `CrowdCheck cannot be reached: ${error.message}`)]);
  }
  setTimeout(refresh, REFRESH_MILLIS);
}

$('order').onsubmit = event => {
  event.preventDefault();
  const parameters = Object.fromEntries([...$('parameters').querySelectorAll('[data-id]')].map(field => [field.dataset.id, field.value]));
  post('purchases', {effect: $('effect').value, viewer: $('viewer').value, seconds: number('seconds'), quantity: number('quantity'),
    parameters, [event.submitter.name]: event.submitter.value});
};
$('effect').oninput = () => $('parameters').replaceChildren();
$('crowd').onsubmit = event => {
  event.preventDefault();
  post('crowd', {count: number('count'), seed: number('seed')});
};
$('disperse').onclick = () => post('crowd', {count: 0});
$('pause').onclick = () => post('game', {paused: !state.paused});
$('automatic').onchange = () => post('logins', {automatic: $('automatic').checked});
$('filter').oninput = () => [...$('log').children].forEach(line => line.hidden = !matches(line));
document.querySelectorAll('[data-post]').forEach(button => button.onclick = () => post(button.dataset.post));
document.querySelectorAll('[data-download]').forEach(button => button.onclick = () => attempt(api(button.dataset.download)
  .then(reply => reply.blob()).then(file => make('a', {href: URL.createObjectURL(file), download: button.dataset.name}).click())));
refresh();
