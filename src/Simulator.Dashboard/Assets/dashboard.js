// @ts-check
// All that the page must do without the daemon: ask for a token, connect, and say when the connection is lost.
"use strict";

/**
 * @typedef {{
 *   withUrl(url: string, options: object): Connection,
 *   withServerTimeout(milliseconds: number): Connection,
 * }} Connection
 * @typedef {{ setParameters(parameters: object): Promise<void> }} Component
 * @type {{
 *   start(options: object): Promise<void>,
 *   reconnect(): Promise<boolean>,
 *   rootComponents: { add(host: Element, name: string, parameters: object): Promise<Component> },
 * }}
 */
const blazor = Reflect.get(window, "Blazor");

/** The daemon sends a sign of life every two seconds. */
const longestSilence = 10_000;

/** How often a daemon that is away is asked for, in milliseconds. */
const betweenProbes = 1000;

const page = document.documentElement;
const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
const pause = () => new Promise(resolve => setTimeout(resolve, betweenProbes));

/** @returns {Record<string, string>} */
const credentials = () => (page.dataset.guarded ? { Authorization: `Bearer ${sessionStorage.getItem("token")}` } : {});

/** @returns {Promise<number>} The status of the daemon's answer, or 0 if there is none. */
const ask = (/** @type {string} */ route, headers = {}) =>
  fetch(route, { headers, cache: "no-store" }).then(answer => answer.status, () => 0);

function switchTheme() {
  const chosen = page.style.colorScheme;
  const isDark = chosen ? chosen === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  page.style.colorScheme = isDark ? "light" : "dark";
  localStorage.setItem("theme", page.style.colorScheme);
}

function signOut() {
  sessionStorage.removeItem("token");
  location.reload();
}

function focusDemands() {
  byId("search").focus();
}

/** @returns {Promise<number>} As `ask`. A token that no header could carry counts as refused. */
async function tryToken() {
  const isVisibleAscii = /^[!-~]+$/.test(sessionStorage.getItem("token") ?? "");
  return isVisibleAscii ? ask("status", credentials()) : 401;
}

async function signIn() {
  const token = /** @type {HTMLInputElement} */ (byId("token"));
  for (let tries = 0; ; tries++) {
    const status = await tryToken();
    if (status !== 0 && status !== 401) break;
    const refusal = tries > 0 ? "This daemon does not know that token." : "";
    byId("wrong").textContent = status === 0 ? "The daemon does not answer." : refusal;
    byId("gate").hidden = false;
    token.select();
    await new Promise(resolve => {
      byId("gate").onsubmit = event => resolve(event.preventDefault());
    });
    sessionStorage.setItem("token", token.value.trim());
  }
  byId("gate").remove();
}

/**
 * Takes up the old session, with whatever was typed, if the daemon still has it.
 * After a restart it has not, and the page loads anew.
 */
async function recover() {
  if (!byId("stale").hidden) return;
  const lostAt = performance.now();
  const time = new Date().toISOString().slice(11, 19);
  byId("stale").textContent =
    `The connection to the daemon was lost at ${time} UTC, so what you see is out of date. Reconnecting…`;
  byId("stale").hidden = false;
  do await pause();
  while ((await ask("health/live")) !== 200);
  if (!(await blazor.reconnect().catch(() => false))) return location.reload();
  byId("stale").hidden = true;

  // What was selected or typed meanwhile never reached the daemon.
  dispatchEvent(new HashChangeEvent("hashchange"));
  repeatEdits(lostAt);
}

/** Waits until the window has stopped changing. Its height does not matter, and a phone changes it at every scroll. */
function onNewWidth(/** @type {() => void} */ act) {
  const settling = 150;
  let width = innerWidth;
  let timer = 0;
  addEventListener("resize", () => {
    if (innerWidth === width) return;
    width = innerWidth;
    clearTimeout(timer);
    timer = setTimeout(act, settling);
  });
}

async function start() {
  if (page.dataset.guarded) await signIn();
  await blazor.start({
    configureSignalR: (/** @type {Connection} */ connection) =>
      connection.withUrl("_blazor", { headers: credentials() }).withServerTimeout(longestSilence),
    reconnectionHandler: { onConnectionDown: recover, onConnectionUp() {} },
  });
  const place = () => ({ fragment: location.hash, width: innerWidth, token: sessionStorage.getItem("token") });
  const shell = await blazor.rootComponents.add(byId("shell"), "shell", place());
  addEventListener("hashchange", () => shell.setParameters(place()));
  onNewWidth(() => {
    if (byId("stale").hidden) shell.setParameters(place());
  });
}

page.style.colorScheme = localStorage.getItem("theme") ?? "";
start().catch(recover);
