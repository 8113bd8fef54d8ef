using System.Globalization;
using System.Runtime.InteropServices;

namespace Preford.Cli;

/// <summary>The tool runs in .NET's invariant globalization mode, which needs no ICU but cannot normalize names.</summary>
internal static class Icu
{
    private const int OldestVersion = 60, Versions = 31;

    /// <summary>Leaves that mode. It must come first, since .NET settles the mode when it first handles text.</summary>
    public static void UseIfInstalled()
    {
        // .NET aborts if it is told to use an ICU that is missing. Windows and macOS always have what it needs.
        if (!OperatingSystem.IsLinux() || Enumerable.Range(OldestVersion, Versions).Any(IsInstalled))
        {
            AppContext.SetSwitch("System.Globalization.Invariant", false);
            CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
        }
    }

    // Formatting a number would load a culture, and so settle the mode.
    private static bool IsInstalled(int version) =>
        NativeLibrary.TryLoad("libicui18n.so." + new string([(char)('0' + version / 10), (char)('0' + version % 10)]), out _);
}
