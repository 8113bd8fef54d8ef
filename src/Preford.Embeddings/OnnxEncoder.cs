using System.Numerics.Tensors;
using Microsoft.ML.OnnxRuntime;

namespace Preford.Embeddings;

/// <summary>Runs a transformer on one text's tokens, and pools its last hidden state into a vector of unit length.</summary>
internal sealed class OnnxEncoder : IDisposable
{
    private const string Ids = "input_ids", Mask = "attention_mask", Types = "token_type_ids";

    private static readonly string[] PreferredOutputs = ["sentence_embedding", "last_hidden_state", "token_embeddings"];

    private readonly string _path;
    private readonly Pooling _pooling;
    private readonly InferenceSession _session;
    private readonly string[] _inputs, _output;

    // A late query may still be running when the model is freed, so the last of them frees it.
    private int _users = 1, _isDisposed;

    public OnnxEncoder(string path, Pooling pooling)
    {
        (_path, _pooling, _session) = (path, pooling, Load(path));
        _inputs = [.. _session.InputNames];
        _output = [Array.Find(PreferredOutputs, _session.OutputNames.Contains) ?? _session.OutputNames[0]];
        if (!_inputs.Contains(Ids) || _inputs.Except([Ids, Mask, Types]).Any())
        {
            _session.Dispose();
            throw new InvalidInputException(
                $"{path}: its inputs are {string.Join(", ", _inputs)}. Give a text model that takes {Ids} and {Mask}.");
        }
    }

    public float[] Encode(long[] tokens)
    {
        int users;
        do
        {
            users = Volatile.Read(ref _users);
            ObjectDisposedException.ThrowIf(users == 0, this);
        }
        while (Interlocked.CompareExchange(ref _users, users + 1, users) != users);

        OrtValue[] inputs = Array.ConvertAll(_inputs, name => OrtValue.CreateTensorValueFromMemory(
            name == Ids ? tokens : [.. Enumerable.Repeat(name == Mask ? 1L : 0, tokens.Length)], [1, tokens.Length]));
        try
        {
            using var options = new RunOptions();
            using var outputs = _session.Run(options, _inputs, inputs, _output);
            return Pool(outputs[0].GetTensorDataAsSpan<float>(), (int)outputs[0].GetTensorTypeAndShape().Shape[^1]);
        }
        catch (OnnxRuntimeException failure)
        {
            throw Unusable(_path, failure);
        }
        finally
        {
            Array.ForEach(inputs, input => input.Dispose());
            Release();
        }
    }

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _isDisposed, 1) == 0)
        {
            Release();
        }
    }

    private static InferenceSession Load(string path)
    {
        try
        {
            OnnxTelemetry.TurnOff();
            using var options = new SessionOptions
            {
                IntraOpNumThreads = 1,
                LogSeverityLevel = OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL,
            };
            return new(path, options);
        }
        catch (OnnxRuntimeException failure)
        {
            throw Unusable(path, failure);
        }
        catch (Exception failure) when (failure.GetBaseException() is DllNotFoundException)
        {
            throw new PlatformNotSupportedException(
                "ONNX Runtime's library is missing, or is not built for this platform. Embed with an endpoint instead. "
                + OptionalFiles.Advice,
                failure);
        }
    }

    private static InvalidInputException Unusable(string path, OnnxRuntimeException failure) =>
        new($"{path}: the model cannot be run. Export it to ONNX again, in 32-bit floats. {failure.Message}", failure);

    private float[] Pool(ReadOnlySpan<float> states, int dimensions)
    {
        // The sum has the direction of the mean. A model that pools for itself has one row.
        float[] vector = [.. states[..dimensions]];
        for (int start = dimensions; _pooling == Pooling.Mean && start < states.Length; start += dimensions)
        {
            TensorPrimitives.Add(vector, states.Slice(start, dimensions), vector);
        }

        TensorPrimitives.Divide(vector, TensorPrimitives.Norm(vector), vector);
        return vector;
    }

    private void Release()
    {
        if (Interlocked.Decrement(ref _users) == 0)
        {
            _session.Dispose();
        }
    }
}

/// <summary>How the tokens' states become one vector.</summary>
internal enum Pooling
{
    Mean,
    FirstToken,
}
