/* Runs a program in a console set to code page 949, and prints its exit code and the code page that it left.
 * Usage: korean-console wait|ctrl-c COMMAND-LINE. With ctrl-c, it interrupts the program once that has changed the page. */
#include <stdio.h>
#include <string.h>
#include <windows.h>

enum { KOREAN = 949, POLL_MS = 50 };

static BOOL WINAPI survive(DWORD event)
{
    (void)event;
    return TRUE;
}

int main(int argc, char **argv)
{
    STARTUPINFOA start = {.cb = sizeof start};
    PROCESS_INFORMATION program;
    if (argc != 3 || !SetConsoleOutputCP(KOREAN) || !SetConsoleCtrlHandler(survive, TRUE) ||
        !CreateProcessA(NULL, argv[2], NULL, NULL, TRUE, 0, NULL, NULL, &start, &program)) {
        return 2;
    }

    int must_interrupt = strcmp(argv[1], "ctrl-c") == 0;
    while (WaitForSingleObject(program.hProcess, POLL_MS) == WAIT_TIMEOUT) {
        if (must_interrupt && GetConsoleOutputCP() != KOREAN) {
            GenerateConsoleCtrlEvent(CTRL_C_EVENT, 0);
            must_interrupt = 0;
        }
    }

    DWORD code = 0;
    GetExitCodeProcess(program.hProcess, &code);
    printf("exit=%lu,page=%u\n", code, GetConsoleOutputCP());
    return 0;
}
