namespace Preford.Formats;

/// <summary>What the user says about files of runs.</summary>
/// <param name="Format">The format of every file, or null to tell each by its content.</param>
/// <param name="LowerIsBetter">Whether a ranker's scores will be taken as distances.</param>
internal sealed record RunReadOptions(FileFormat? Format = null, Func<string, bool>? LowerIsBetter = null)
{
    /// <summary>What turns a ranker's ranks into scores, so that rank 1 comes first whichever way its scores go.</summary>
    public int RankSign(string ranker) => LowerIsBetter?.Invoke(ranker) == true ? 1 : -1;
}
