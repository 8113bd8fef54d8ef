using System.Text.Json.Serialization;
using Preford.Formats.Signals;

namespace Preford.Service.Contracts;

/// <summary>The signals of a request, within the service's limits.</summary>
[JsonConverter(typeof(Converter<GivenSignals>))]
internal sealed class GivenSignals : ItemSignals
{
    protected override void CheckId(string id) => Expect.Id("A key of signals", id);

    protected override void CheckSize(int items, int signals)
    {
        if (items > ServiceLimits.SignalItems || (long)items * signals > ServiceLimits.SignalCells)
        {
            throw Fault("", Invariant($"has over {ServiceLimits.SignalItems:N0} items, or over {ServiceLimits.SignalCells:N0} ")
                + "items × signals. Give fewer.");
        }
    }
}
