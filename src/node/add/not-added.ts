/** Why a work cannot be added, in words for the user. */
export class NotAdded extends Error {}
