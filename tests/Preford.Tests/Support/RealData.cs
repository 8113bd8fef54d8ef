namespace Preford.Tests.Support;

/// <summary>The public data sets, which are kept outside the repository.</summary>
internal static class RealData
{
    /// <summary>A path below <c>PREFORD_DATA</c>. Skips the calling test where that is not set.</summary>
    public static string Path(string relative)
    {
        string? root = Environment.GetEnvironmentVariable("PREFORD_DATA");
        Assert.SkipWhen(string.IsNullOrEmpty(root), "PREFORD_DATA is not set to the folder of real data sets.");
        return System.IO.Path.Combine(root, relative);
    }
}
