namespace Preford.Formats.Files;

/// <summary>Makes the errors about a file that the user gave: those of the file system, and those in its content.</summary>
internal static class FileFault
{
    public static bool Covers(Exception failure) => failure is IOException or UnauthorizedAccessException;

    public static InvalidInputException At(string file, long line, string message) => new(Invariant($"{file}:{line}: {message}"));

    /// <summary>Runs code that knows nothing of files, and lets <paramref name="locate"/> say where its error is.</summary>
    public static T Locating<T>(Func<T> work, Func<string, InvalidInputException> locate)
    {
        try
        {
            return work();
        }
        catch (InvalidInputException fault)
        {
            throw locate(fault.Message);
        }
    }

    public static void ThrowIfEmpty(string path)
    {
        if (path.Length == 0)
        {
            throw new InvalidInputException("A path is empty. Give the name of a file.");
        }
    }

    public static InvalidInputException Reading(string path, Exception failure) => new(
        failure switch
        {
            FileNotFoundException or DirectoryNotFoundException => $"{path}: there is no such file. Check the path.",
            UnauthorizedAccessException => $"{path}: you are not allowed to read it. Check its permissions.",
            _ => $"{path}: it cannot be read. {failure.Message}",
        },
        failure);

    public static InvalidInputException Writing(string path, Exception failure) => new(
        failure switch
        {
            FileNotFoundException or DirectoryNotFoundException =>
                $"{path}: its folder does not exist. Create the folder, or choose another path.",
            UnauthorizedAccessException => $"{path}: you are not allowed to write there. Choose another path.",
            _ => $"{path}: it cannot be written. {failure.Message}",
        },
        failure);
}
