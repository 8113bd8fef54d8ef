using Preford.Formats.Files;

namespace Preford.Search.Documents;

/// <summary>Finds the files below a folder. Hidden ones are passed over, and links to folders are not followed.</summary>
internal static class FolderWalk
{
    /// <summary>The ids of the files, in ordinal order.</summary>
    public static List<string> Ids(string root, WorkContext context)
    {
        List<string> ids = [];
        Queue<string> prefixes = new([""]);
        while (prefixes.TryDequeue(out string? prefix))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            foreach (FileSystemInfo entry in Entries(Path.Join(root, prefix), context))
            {
                string id = prefix + entry.Name;
                if (entry is FileInfo)
                {
                    ids.Add(id);
                }
                else if (entry.LinkTarget is null)
                {
                    prefixes.Enqueue(id + "/");
                }
                else
                {
                    context.Warn($"Skipped {Path.Join(root, id)}: it is a link to a folder. Copy the folder here to index it.");
                }
            }
        }

        ids.Sort(StringComparer.Ordinal);
        return ids;
    }

    /// <summary>The bytes in a file or in what it links to: 0 for a pipe or a device, and null if that cannot be told.</summary>
    public static long? SizeOf(string path)
    {
        try
        {
            return (File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true) as FileInfo ?? new(path)).Length;
        }
        catch (Exception failure) when (FileFault.Covers(failure))
        {
            return null;
        }
    }

    private static FileSystemInfo[] Entries(string folder, WorkContext context)
    {
        try
        {
            return InputFile.VisibleEntries(folder);
        }
        catch (InvalidInputException fault)
        {
            context.Warn($"Skipped {fault.Message}");
            return [];
        }
    }
}
