using System.Text.Json;
using System.Text.Json.Serialization;
using Preford.Formats.Signals;

namespace Preford.Service.Contracts;

/// <summary>The signals of a request, within the service's limits.</summary>
[JsonConverter(typeof(Converter))]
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

    internal sealed class Converter : JsonConverter<GivenSignals>
    {
        public override GivenSignals Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var signals = new GivenSignals();
            signals.Read(ref reader);
            return signals;
        }

        public override void Write(Utf8JsonWriter writer, GivenSignals value, JsonSerializerOptions options) =>
            throw new NotSupportedException("Signals are only read.");
    }
}
