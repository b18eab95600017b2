/* Makes the C example read a COM port. Link it with decoder.c, compiled with -Dmain=decode. Usage: on-a-port DEVICE PORT [FILE]
   With FILE, it keeps its records in memory, and saves them there only when its stdin ends. */
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <windows.h>

int decode(int argc, char **argv);

static DWORD WINAPI save_at_end_of(void *input)
{
    char line[2];
    DWORD count = 0;
    ReadFile(input, line, sizeof line, &count, NULL);
    ExitProcess(fflush(stdout) != 0);
}

static int hoard(const char *file)
{
    static char records[1 << 24];
    HANDLE self = GetCurrentProcess();
    HANDLE input = NULL;
    return freopen(file, "w", stdout) != NULL && setvbuf(stdout, records, _IOFBF, sizeof records) == 0 &&
           DuplicateHandle(self, GetStdHandle(STD_INPUT_HANDLE), self, &input, 0, FALSE, DUPLICATE_SAME_ACCESS) &&
           CreateThread(NULL, 0, save_at_end_of, input, 0, NULL) != NULL;
}

int main(int argc, char **argv)
{
    char path[MAX_PATH];
    if (argc < 3 || (argc > 3 && !hoard(argv[3])) || snprintf(path, sizeof path, "\\\\.\\%s", argv[2]) < 0) {
        return 2;
    }

    /* A read waits for its first byte, and then returns when the line pauses. */
    COMMTIMEOUTS timeouts = {.ReadIntervalTimeout = 1, .ReadTotalTimeoutConstant = 60000};
    HANDLE port = CreateFileA(path, GENERIC_READ | GENERIC_WRITE, 0, NULL, OPEN_EXISTING, 0, NULL);
    if (!SetCommTimeouts(port, &timeouts) || _dup2(_open_osfhandle((intptr_t)port, _O_RDONLY), _fileno(stdin)) != 0) {
        return 1;
    }
    return decode(2, argv);
}
