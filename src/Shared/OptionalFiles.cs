using System.Runtime.CompilerServices;

namespace Preford;

/// <summary>The large files that a native program may be installed without.</summary>
internal static class OptionalFiles
{
    /// <summary>A sentence on how to get them.</summary>
    public static string Advice => RuntimeFeature.IsDynamicCodeSupported
        ? "Install Preford again, and keep its files beside the program."
        : "To get it, install the wheel preford-extras, which scripts/wheel can make, "
            + $"or copy all that scripts/native writes into {Path.TrimEndingDirectorySeparator(AppContext.BaseDirectory)}.";
}
