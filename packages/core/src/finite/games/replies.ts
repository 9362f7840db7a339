import { TAU, type Action } from '../../semantics/terms/actions.js';
import type { Answer } from '../../syntax/relations.js';
import type { State } from '../lts/lts.js';
import type { Space } from '../lts/space.js';

/** `delay` is `=> -μ->`, or standing still for a tau: all that a weak simulation ever needs. */
export type Style = Answer | 'delay';

/** A run of zero or more transitions, held by its end. */
export interface Reply {
    readonly target: State;
    readonly last?: { readonly transition: number; readonly from: Reply };
}

export function transitionsOf(reply: Reply): number[] {
    const transitions: number[] = [];
    for (; reply.last; reply = reply.last.from) transitions.push(reply.last.transition);
    return transitions.reverse();
}

/** The answers to one challenge, the shortest first. They are found as they are asked for. */
export class Replies {
    /** They ran out because a tau closure was cut short: there may be more. */
    cut = false;
    private rest?: Iterator<Reply, boolean>;

    /** `list` yields all the answers, and returns whether that was all. Without it, `found` has them. */
    constructor(
        readonly found: Reply[],
        private list?: () => Iterator<Reply, boolean>,
    ) {}

    at(index: number): Reply | undefined {
        while (this.list && index >= this.found.length) {
            const rest = this.rest ?? this.resumed(this.list());
            // A generator that throws passes for finished afterwards, so it is kept only once it has answered.
            this.rest = undefined;
            const next = rest.next();
            if (next.done) {
                this.cut = !next.value;
                this.list = undefined;
            } else {
                this.found.push(next.value);
                this.rest = rest;
            }
        }
        return this.found[index];
    }

    private resumed(all: Iterator<Reply, boolean>): Iterator<Reply, boolean> {
        for (let i = 0; i < this.found.length; i++) all.next();
        return all;
    }

    find(wanted: (reply: Reply) => boolean): Reply | undefined {
        for (let i = 0; ; i++) {
            const reply = this.at(i);
            if (!reply || wanted(reply)) return reply;
        }
    }

    all(): readonly Reply[] {
        this.at(Infinity);
        return this.found;
    }
}

/** Above this many transitions, a state's steps are kept once they are sorted by action. */
const WIDE = 16;

/** The ways in which the states of a space can answer. */
export class Answers {
    private readonly known = new Map<Style, Map<State, Map<Action, Replies>>>();
    /** One state answers many challenges in a row. */
    private recent?: { state: State; style: Style; row: Map<Action, Replies> };

    constructor(
        readonly space: Space,
        private readonly patience: number = Infinity,
    ) {}

    to(state: State, action: Action, style: Style): Replies {
        const { space } = this;
        const single = style === 'step' || style === 'step-or-stay';
        if (single && space.end(state) - space.first(state) <= WIDE) {
            if (this.recent?.state !== state || this.recent.style !== style) {
                this.recent = { state, style, row: this.steps(state, style) };
            }
            return this.recent.row.get(action) ?? new Replies([]);
        }
        if (!this.known.has(style)) this.known.set(style, new Map());
        const rows = this.known.get(style)!;
        if (!rows.has(state)) rows.set(state, single ? this.steps(state, style) : new Map());
        const row = rows.get(state)!;
        if (!row.has(action))
            row.set(action, new Replies([], single ? undefined : () => this.runs(state, action, style)));
        return row.get(action)!;
    }

    /** The actions by which a state can move weakly, tau included. */
    weakActions(state: State): Set<Action> {
        const { space } = this;
        const actions = new Set([TAU]);
        for (const { target } of this.to(state, TAU, 'weak-or-stay').all()) {
            for (let t = space.first(target), end = space.end(target); t < end; t++) actions.add(space.action(t));
        }
        return actions;
    }

    private steps(state: State, style: Style): Map<Action, Replies> {
        const { space } = this;
        const from = { target: state };
        const row = new Map<Action, Replies>();
        if (style === 'step-or-stay') row.set(TAU, new Replies([from]));
        for (let transition = space.first(state), end = space.end(state); transition < end; transition++) {
            const action = space.action(transition);
            const reply = { target: space.target(transition), last: { transition, from } };
            if (!row.get(action)?.found.push(reply)) row.set(action, new Replies([reply]));
        }
        return row;
    }

    /** Breadth first, over the states before the action and those after it. Returns whether that was all. */
    private *runs(state: State, action: Action, style: Style): Generator<Reply, boolean> {
        const { space } = this;
        const start = { target: state };
        const stays = action === TAU && style !== 'weak';
        const trails = style === 'weak' || style === 'weak-or-stay';
        if (stays) yield start;
        if (stays && style === 'delay') return true;
        const queue: [Reply, boolean][] = [[start, stays && trails]];
        const seen = new Set([2 * state + Number(stays && trails)]);
        const enter = (reply: Reply, after: boolean): boolean => {
            const key = 2 * reply.target + Number(after);
            if (seen.has(key)) return false;
            seen.add(key);
            if (!after || trails) queue.push([reply, after]);
            return true;
        };
        let [taus, complete] = [0, true];
        for (const [from, after] of queue) {
            if (taus > this.patience) return false;
            if (space.isOpen?.(from.target)) complete = false;
            const [first, end] = [space.first(from.target), space.end(from.target)];
            space.budget.tick(end - first + 1);
            for (let transition = first; transition < end; transition++) {
                const taken = space.action(transition);
                const crosses = !after && taken === action;
                if (!crosses && taken !== TAU) continue;
                const reply = { target: space.target(transition), last: { transition, from } };
                // A branching answer is judged by the state before its last step too, so each such step counts.
                if (crosses && (style === 'branching' || enter(reply, true))) yield reply;
                if (taken !== TAU || (crosses && trails) || !enter(reply, after)) continue;
                taus++;
                if (after) yield reply;
            }
        }
        return complete;
    }
}
