using System.Runtime.InteropServices;

namespace Preford.Embeddings;

/// <summary>ONNX Runtime reports its use to Microsoft, unless a variable is set before it starts.</summary>
internal static partial class OnnxTelemetry
{
    private const string Variable = "ORT_DISABLE_TELEMETRY";

    private static readonly Lazy<bool> IsOff = new(() =>
    {
        Environment.SetEnvironmentVariable(Variable, "1");

        // Except on Windows, .NET changes only its own copy of the environment.
        return OperatingSystem.IsWindows() || SetEnvironment(Variable, "1", overwrite: 1) == 0;
    });

    public static void TurnOff() => _ = IsOff.Value;

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetEnvironment(string name, string value, int overwrite);
}
