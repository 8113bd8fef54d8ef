using System.Globalization;
using Preford.Search.Text;
using Preford.Search.Vectors;

namespace Preford.Search.Engines.Embedded;

/// <summary>What a commit records beside its documents.</summary>
/// <param name="Language">Null in format 1, which has no stems.</param>
/// <param name="Vectors">Null if it has none.</param>
internal sealed record CommitInfo(Language? Language, StoredVectors? Vectors)
{
    private const string LanguageKey = "preford.language", FileKey = "preford.vectors", PassagesKey = "preford.passages",
        ModelKey = "preford.model", SourceKey = "preford.modelSource";

    public static CommitInfo Read(string path, IDictionary<string, string> data)
    {
        if (!data.TryGetValue(LuceneSchema.VersionKey, out string? text)
            || !int.TryParse(text, CultureInfo.InvariantCulture, out int version))
        {
            throw new InvalidInputException($"{path}: another program wrote this index.", new Remedy.MakeIndex());
        }

        if (version is < 1 or > LuceneSchema.Version)
        {
            string newer = version > LuceneSchema.Version ? " Update Preford, or replace the index." : "";
            throw new InvalidInputException(
                Invariant($"{path}: the index has format {version}, not {LuceneSchema.Version}.{newer}"),
                new Remedy.RebuildIndex());
        }

        StoredVectors? vectors = !data.TryGetValue(FileKey, out string? file) ? null : new(
            Path.GetFileName(file),
            int.Parse(data[PassagesKey], CultureInfo.InvariantCulture),
            new(data[ModelKey], data[SourceKey] is { Length: > 0 } source ? new(source) : null));
        return new(version == 1 ? null : Language.Named(data[LanguageKey]), vectors);
    }

    public Dictionary<string, string> ToData()
    {
        Dictionary<string, string> data =
            new() { [LuceneSchema.VersionKey] = Invariant($"{LuceneSchema.Version}"), [LanguageKey] = Language!.Name };
        if (Vectors is var (file, passages, model))
        {
            (data[FileKey], data[PassagesKey]) = (file, Invariant($"{passages}"));
            (data[ModelKey], data[SourceKey]) = (model.Name, model.Source?.AbsoluteUri ?? "");
        }

        return data;
    }
}

/// <summary>An index's vector file, by its name in the folder.</summary>
internal sealed record StoredVectors(string File, int Passages, EmbeddingModel Model);
