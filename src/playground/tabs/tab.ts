/** What the three tabs share: each turns its sheet into a job, and shows what comes of it. */
import type { Failure } from '../../api/face.js';
import type { Mark } from '../../api/live/updates.js';
import { Desk, type DeskOptions } from '../parts/desk.js';
import { Results, type Halt } from '../parts/results.js';
import type { FileDialog } from '../parts/saving.js';
import { asConfidential } from '../state/confidential.js';
import type { Store } from '../state/store.js';
import type { Sheet, TabName } from '../state/workspace.js';
import { Allowance } from '../work/allowance.js';
import type { Engine } from '../work/engine.js';
import type { Job, Reply } from '../work/jobs.js';

export interface Shared {
  readonly store: Store;
  readonly engine: Engine;
  readonly dialog: FileDialog;
}

/** Half a word is always an error. It is told only when the typing pauses. */
const BLAME_MILLISECONDS = 450;

export abstract class Tab {
  private readonly desk: Desk;
  private readonly results: Results;
  /** The job in hand or done, as JSON. */
  private taken: string | undefined;
  private isWorking = false;
  private blameTimer: number | undefined;
  private readonly allowance = new Allowance(
    () => this.shared.store.isAsked(this.name),
    () => this.stop('paused'),
  );

  constructor(
    protected readonly shared: Shared,
    private readonly name: TabName,
    options: DeskOptions,
  ) {
    this.desk = new Desk(shared.store, name, options);
    this.results = new Results(name, {
      offer: ({ title, files = [] }) => {
        const job = this.job();
        shared.dialog.open(
          title,
          files,
          job.kind === 'method' || job.kind === 'manuscript' ? job : undefined,
        );
      },
      openMethod: ({ name, text }) => shared.store.open('method', asConfidential({ text, file: name })),
      goToLine: (line) => this.desk.goTo(line),
      stop: () => this.stop('stopped'),
      resume: () => {
        shared.store.ask(name);
        this.start();
      },
    });
  }

  protected get sheet(): Sheet {
    return this.shared.store.workspace[this.name];
  }

  protected change(fields: Sheet): void {
    this.shared.store.change(this.name, fields);
  }

  protected abstract job(): Job;

  /** Each reply, after the results have had it. */
  protected hear?(reply: Reply): void;

  /** Brings the fields into line with the sheet. */
  render(isOpened: boolean): void {
    this.desk.render(isOpened);
    if (!isOpened) return;
    this.taken = undefined;
    this.desk.blame([]);
    this.results.clear();
  }

  /** Starts work, if the results are not those of the sheet. */
  refresh(): void {
    if (this.taken !== JSON.stringify(this.job())) this.start();
  }

  /** For another tab, which takes over the worker. */
  leave(): void {
    if (!this.isWorking) return;
    this.stop('stopped');
    this.taken = undefined;
  }

  private stop(halt: Halt): void {
    this.isWorking = false;
    this.allowance.reset();
    clearTimeout(this.blameTimer);
    this.shared.engine.cancel();
    this.results.halt(halt);
  }

  private start(): void {
    const job = this.job();
    const due = Date.now() + BLAME_MILLISECONDS;
    const marks: Mark[] = [];
    const finish = (failure?: Failure): void => {
      this.isWorking = false;
      this.desk.blame(marks, failure);
      this.results.finish(failure);
    };
    [this.taken, this.isWorking] = [JSON.stringify(job), true];
    this.results.begin();
    this.allowance.reset();
    clearTimeout(this.blameTimer);
    // During long work, the last message must not stay as if it were about the new text.
    this.blameTimer = setTimeout(() => this.desk.blame([]), BLAME_MILLISECONDS);
    this.shared.engine.run(job, (reply) => {
      this.allowance.spend();
      if (reply.kind === 'progress') this.results.hear(reply.words);
      if (reply.kind === 'section') {
        this.results.show(reply);
        marks.push(...(reply.marks ?? []));
      }
      if (reply.kind === 'end') {
        this.allowance.reset();
        clearTimeout(this.blameTimer);
        if (reply.failure) this.blameTimer = setTimeout(() => finish(reply.failure), due - Date.now());
        else finish();
      }
      this.hear?.(reply);
    });
  }
}
