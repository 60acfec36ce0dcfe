// Threads that end with the call. A pool that outlived it would not survive fork(), and OpenMP's
// pool is shared with other packages, which would then hang in the child.
#ifndef THERMALFUNCS_THREADS_H
#define THERMALFUNCS_THREADS_H

// Notes which process loaded the package. Its forked children keep to one thread.
void note_process(void);

// How many threads a call may use. `asked` is the user's option, or 0 if that is not set.
int allowed_threads(int asked);

// Runs work(data) on this thread and on as many as `threads` - 1 others, and waits for them all.
void run_on_threads(void *(*work)(void *), void *data, int threads);

#endif
