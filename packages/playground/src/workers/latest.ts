type Job = () => Promise<void>;

/** Runs one job at a time. Of those that arrive meanwhile, only the latest waits its turn. */
export class Latest {
  private running = false;
  private waiting: Job | undefined;
  private deadline: ReturnType<typeof setTimeout> | undefined;

  /** `interrupt` must make the running job end. It is called once another has waited too long. */
  constructor(
    private readonly interrupt?: () => void,
    private readonly patienceInMilliseconds = 4000,
  ) {}

  submit(job: Job): void {
    this.waiting = job;
    if (!this.running) return void this.runWaiting();
    if (this.interrupt) this.deadline ??= setTimeout(this.interrupt, this.patienceInMilliseconds);
  }

  clear(): void {
    this.waiting = undefined;
  }

  private async runWaiting(): Promise<void> {
    const job = this.waiting;
    if (job === undefined) return;
    this.waiting = undefined;
    this.running = true;
    try {
      await job();
    } finally {
      clearTimeout(this.deadline);
      this.deadline = undefined;
      this.running = false;
      void this.runWaiting();
    }
  }
}
