type Job = () => Promise<void>;

/** Runs one job at a time. Of those that arrive meanwhile, only the latest waits its turn. */
export class Latest {
  private running = false;
  private waiting: Job | undefined;

  submit(job: Job): void {
    this.waiting = job;
    if (!this.running) void this.runWaiting();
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
      this.running = false;
      void this.runWaiting();
    }
  }
}
