Checks: "clang-diagnostic-*,clang-analyzer-*,bugprone-*,cert-*,-clang-analyzer-security.insecureAPI.*"
WarningsAsErrors: "*"
