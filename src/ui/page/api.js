// Requests to the server. Addresses are relative, and so carry the secret in the page's own.

/** @import { Query } from "./types.js" */

/** The server is gone, or has restarted under a new address. */
export class Offline extends Error {
  constructor() {
    super(
      "Sayso is not running at this address. Your takes and model are safe in the folder. Run “sayso ui” again, and open the address that it prints.",
    );
  }
}

/**
 * @param {string} path
 * @param {Query} [query]
 */
export function address(path, query = {}) {
  const pairs = Object.entries(query).map(([name, value]) => [name, String(value)]);
  return `api/${path}?${new URLSearchParams(pairs)}`;
}

/**
 * Throws an error with the server's message if the request fails.
 * @param {string} path
 * @param {Query} [query]
 * @param {RequestInit} [options]
 */
export async function request(path, query, options) {
  const response = await fetch(address(path, query), options).catch(() => {
    throw new Offline();
  });
  if (response.ok) return response;
  throw response.status === 403 ? new Offline() : new Error(await response.text());
}

/**
 * @template T
 * @param {string} path
 * @returns {Promise<T>}
 */
export async function get(path) {
  return (await request(path)).json();
}

/**
 * @template T
 * @param {string} path
 * @param {Query} [query]
 * @param {unknown} [content] A blob is sent as it is, and anything else as JSON.
 * @returns {Promise<T>}
 */
export async function post(path, query, content) {
  const body = content instanceof Blob ? content : JSON.stringify(content);
  return (await request(path, query, { method: "POST", body })).json();
}
