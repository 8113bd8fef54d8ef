using Preford.Features;
using Preford.Service.Learning;
using Preford.Service.Storage;

namespace Preford.Service.Serving;

/// <summary>This replica's copy of each model's memory, which it keeps up by following the model's log.</summary>
/// <remarks>So a new version costs as much as its entries, however large the memory is. One thread calls it at a time.</remarks>
internal sealed class ServedMemories
{
    private readonly Dictionary<long, ModelState> _followers = [];

    /// <summary>The memory at a row's version, or null if the model has none.</summary>
    public async Task<FeedbackMemory?> AtAsync(Session session, ModelRow row)
    {
        // One that fails part way is not used again.
        _followers.Remove(row.Id, out ModelState? follower);
        if (!StoredJson.Read<ModelHead>(row.Head).Settings.Remembers)
        {
            return null;
        }

        if (follower is null || !await follower.CatchUpAsync(session, row.Id, row.Version))
        {
            follower = await ModelState.ReplayAsync(session, row.Id, row.Version, onlyRemembers: true);
        }

        // The version has expired only if there is a newer one, which the next refresh loads.
        return follower is null ? null : (_followers[row.Id] = follower).Memory;
    }

    public void KeepOnly(IEnumerable<long> models)
    {
        foreach (long gone in _followers.Keys.Except(models).ToArray())
        {
            _followers.Remove(gone);
        }
    }
}
