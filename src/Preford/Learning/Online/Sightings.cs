using System.Text.Json;

namespace Preford.Learning.Online;

/// <summary>How often and how lately each name was seen, which tells when one has fallen out of use.</summary>
/// <remarks>
/// Time is counted in impressions. A name may be absent for longer the more often it has been seen: so a typing error soon goes,
/// and a ranker that serves few queries stays. A name without a record came with a starting model or from an older file, and
/// counts as often seen, last at time 0.
/// </remarks>
internal sealed class Sightings
{
    public const int LongestAbsence = 1500;

    private const int FirstAbsence = 50, Often = 6;

    private readonly Dictionary<string, (int Times, long Last)> _seen = [];

    public void Note(string name, long now, bool isNew) => _seen[name] = (isNew ? 1 : Math.Min(Of(name).Times + 1, Often), now);

    public void Forget(string name) => _seen.Remove(name);

    public bool IsOftenSeen(string name) => Of(name).Times == Often;

    /// <summary>The last time at which a name still counts as in use, unless it is seen again.</summary>
    public long ExpiryOf(string name)
    {
        (int times, long last) = Of(name);
        return last + Math.Min(FirstAbsence * times * times, LongestAbsence);
    }

    public void Read(JsonField? names, long now)
    {
        foreach ((string name, JsonField seen) in names?.Members() ?? [])
        {
            _seen[name] = ((int)seen["times"].Whole(1, Often), seen["last"].Whole(0, now));
        }
    }

    public void Write(Utf8JsonWriter json, string member) => json.WriteByName(member, _seen, seen =>
    {
        json.WriteNumber("times", seen.Times);
        json.WriteNumber("last", seen.Last);
    });

    private (int Times, long Last) Of(string name) => _seen.GetValueOrDefault(name, (Often, 0));
}
