/** A piece of work on the workspace, whose result may cease to be wanted. */
export interface Task {
  isDropped(): boolean
  /** Takes in the news that has arrived meanwhile, which may drop the task. */
  catchUp?(): Promise<void>
}

/** Ends a task that was dropped. Whoever catches exceptions within a task must pass it on. */
export class Dropped extends Error {}

/** Call this before each slow step. */
export async function stopIfDropped(task: Task): Promise<void> {
  if (!task.isDropped()) await task.catchUp?.()
  if (task.isDropped()) throw new Dropped()
}
