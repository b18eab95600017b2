/* Makes the C example read a COM port. Link it with decoder.c, compiled with -Dmain=decode. Usage: on-a-port DEVICE PORT [FILE]
   With FILE, it keeps its records in memory, and saves them there only when it is asked to stop. */
#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <windows.h>

int decode(int argc, char **argv);

static BOOL WINAPI save(DWORD signal)
{
    (void)signal;
    return fflush(stdout) != 0;
}

static int hoard(const char *file)
{
    static char records[1 << 24];
    return freopen(file, "w", stdout) != NULL && setvbuf(stdout, records, _IOFBF, sizeof records) == 0 && SetConsoleCtrlHandler(save, TRUE);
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
