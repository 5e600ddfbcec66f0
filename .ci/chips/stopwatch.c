/*
 * Runs a command, and prints its start, each line of its output and its exit after the time in nanoseconds.
 * The exit's line also has its peak memory in KiB. The clock is that of /proc/chips. usage: stopwatch COMMAND...
 */
#include <err.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static long long now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * 1000000000LL + time.tv_nsec;
}

int main(int, char **arguments)
{
	int ends[2], status;
	char line[256];
	struct rusage usage;

	if (pipe(ends))
		err(1, "pipe");
	long long started = now();
	if (fork() == 0) {
		dup2(ends[1], STDOUT_FILENO);
		execvp(arguments[1], arguments + 1);
		err(127, "%s", arguments[1]);
	}
	close(ends[1]);
	printf("%lld start\n", started);
	for (FILE *output = fdopen(ends[0], "r"); fgets(line, sizeof(line), output);)
		printf("%lld %s", now(), line);
	if (wait3(&status, 0, &usage) < 0)
		err(1, "wait");
	printf("%lld exit %ld\n", now(), usage.ru_maxrss);
	return WIFEXITED(status) ? WEXITSTATUS(status) : 1;
}
