namespace Preford.Tests.Service.Harness;

/// <summary>
/// The program that tests start: the one in PREFORD_TOOL, such as a native one, or else the one built beside them.
/// </summary>
internal static class ToolUnderTest
{
    public static string? Given { get; } =
        Environment.GetEnvironmentVariable("PREFORD_TOOL") is { Length: > 0 } path ? Path.GetFullPath(path) : null;

    public static string Program { get; } =
        Given ?? Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "Preford.Cli.exe" : "Preford.Cli");
}
