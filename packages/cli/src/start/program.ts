/** The bundle that the command and its workers share, and with it one code cache. Each entry loads only its own code. */

export function command(): Promise<unknown> {
    return import('../main.js');
}

export function worker(): Promise<unknown> {
    return import('@ccs/server/worker');
}

/** Checks a file on this thread, however long that takes, so that what a check needs gets compiled here. */
export async function rehearse(path: string): Promise<number> {
    const [{ check }, { Dispatcher }] = await Promise.all([import('../commands/check.js'), import('../dispatcher.js')]);
    return check([path], {}, new Dispatcher(60_000));
}
