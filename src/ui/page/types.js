// The shapes of what the server sends. Only the type checker reads this file.

/**
 * @typedef {object} Word
 * @property {string} name
 * @property {boolean} isWord False for `_unknown_` and the like.
 * @property {boolean} typed
 * @property {string[]} takes
 */

/**
 * @typedef {object} Model
 * @property {string} version
 * @property {string[]} words
 * @property {number} bytes
 * @property {string | null} encoder
 * @property {string | null} verifier
 * @property {boolean} hearsSentences
 * @property {number} threshold
 * @property {boolean} isStale
 */

/**
 * @typedef {object} Overview
 * @property {string} stamp
 * @property {string} folder
 * @property {boolean} editable
 * @property {Word[]} words
 * @property {string} grammar
 * @property {boolean} encoder
 * @property {string} language
 * @property {number} marks
 * @property {Model | null} model
 * @property {string} command
 * @property {boolean} hasReport
 * @property {{number: number, word: string, isWholeWord: boolean} | null} removal
 * @property {string[]} warnings
 * @property {number} uploadLimit
 */

/**
 * @typedef {object} Job
 * @property {number} number
 * @property {string} kind
 * @property {"running" | "done" | "cancelled" | "failed"} state
 * @property {string} message
 * @property {number} done
 * @property {number} total
 * @property {string[]} notes
 */

/**
 * @typedef {object} Heard
 * @property {number} id
 * @property {string | null} best
 * @property {boolean} accepted
 * @property {number} confidence
 * @property {number} threshold
 * @property {string} [intent]
 * @property {Record<string, string>} [slots]
 * @property {string | null} transcript
 * @property {string | null} mark
 */

/** @typedef {{seconds: number, peaks: number[], flag: string | null, cause: string | null}} Detail */
/** @typedef {{takes: ("saved" | "silent" | "clipped" | "long")[], events: Heard[]}} News */
/** @typedef {Record<string, string | number | boolean>} Query */

export {};
