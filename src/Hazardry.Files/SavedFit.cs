using System.Text;
using System.Text.Json;

namespace Hazardry.Files;

/// <summary>
/// Reads the model back from the JSON of a fit, as the command or the library wrote it, in this release or any earlier
/// one.
/// </summary>
public static class SavedFit
{
    private const int NewestSchema = 1;
    private const long MaxBytes = 512 << 20;
    private const int ChunkBytes = 1 << 16;
    private const string SaveAgain = "Save the fit as JSON again.";

    /// <summary>The fitted distribution, exactly as it was estimated.</summary>
    /// <exception cref="InvalidInputException">
    /// The file is damaged, holds no estimate, or comes from a later release.
    /// </exception>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    public static Distribution Read(string path)
    {
        RequireWithinLimit(new FileInfo(path).Length, path);
        using FileStream stream = File.OpenRead(path);
        return ReadStream(stream, path);
    }

    /// <summary>Reads a stream to its end, and leaves it open. Messages call it <paramref name="name"/>.</summary>
    /// <exception cref="InvalidInputException">
    /// The contents are damaged, hold no estimate, or come from a later release.
    /// </exception>
    public static Distribution ReadStream(Stream stream, string name)
    {
        ArgumentNullException.ThrowIfNull(stream);
        string text = TextOf(stream, name);
        try
        {
            using JsonDocument document = JsonDocument.Parse(text, new() { AllowDuplicateProperties = false });
            return ModelIn(document.RootElement);
        }
        catch (JsonException error)
        {
            int? line = (int?)error.LineNumber + 1;
            throw FileError.OnLine(
                name,
                line,
                $"This is not valid JSON; it may be cut short, or not a saved fit at all. {SaveAgain}"
            );
        }
        catch (InvalidInputException error)
        {
            throw FileError.In(name, error.Detail);
        }
        catch (InvalidOperationException error)
        {
            throw FileError.In(name, Message.Plain(error.Message));
        }
    }

    private static string TextOf(Stream stream, string name)
    {
        if (stream.CanSeek)
            RequireWithinLimit(stream.Length - stream.Position, name);

        using MemoryStream bytes = new();
        byte[] chunk = new byte[ChunkBytes];
        for (int read = stream.Read(chunk); read > 0; read = stream.Read(chunk))
        {
            RequireWithinLimit(bytes.Length + read, name);
            bytes.Write(chunk, 0, read);
        }

        // The byte order mark decides, because Windows PowerShell saves redirected output as UTF-16.
        bytes.Position = 0;
        using StreamReader reader = new(bytes, Encoding.UTF8, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd();
    }

    private static void RequireWithinLimit(long bytes, string name)
    {
        if (bytes > MaxBytes)
        {
            throw FileError.In(
                name,
                $"The file is over {MaxBytes >> 20} MB, too large to be a saved fit. Check the name."
            );
        }
    }

    private static Distribution ModelIn(JsonElement fit)
    {
        double schema = Number(fit, "schemaVersion");
        if (schema > NewestSchema)
        {
            throw new InvalidInputException(
                $"The fit has schema version {Show.Exact(schema)}, and this release reads up to {NewestSchema}. "
                    + $"Upgrade Hazardry."
            );
        }

        if (schema != NewestSchema)
            throw Damaged("schemaVersion");
        if (fit.TryGetProperty("groups", out _) || fit.TryGetProperty("models", out _))
            throw new InvalidInputException("The file holds several fits. Save the one you want as JSON.");

        Family family = Family.Parse(Member(fit, "distribution", JsonValueKind.String).GetString()!);
        if (fit.TryGetProperty("converged", out JsonElement converged) && converged.ValueKind != JsonValueKind.True)
        {
            throw new InvalidInputException(
                "The saved fit has no estimate, so it gives no model. Its \"reason\" says why."
            );
        }

        if (!fit.TryGetProperty("components", out _))
            return DistributionOf(family, fit);

        IEnumerable<JsonElement> components = Member(fit, "components", JsonValueKind.Array).EnumerateArray();
        return new Mixture([.. components.Select(part => (EstimateOf(part, "weight"), DistributionOf(family, part)))]);
    }

    private static FamilyDistribution DistributionOf(Family family, JsonElement owner)
    {
        JsonElement parameters = Member(owner, "parameters", JsonValueKind.Object);
        return family.Create([.. family.ParameterNames.Select(name => EstimateOf(parameters, name))]);
    }

    private static double EstimateOf(JsonElement owner, string name) =>
        Number(Member(owner, name, JsonValueKind.Object), "estimate", $"{name}.estimate");

    private static double Number(JsonElement owner, string name, string? shown = null) =>
        Member(owner, name, JsonValueKind.Number, shown).GetDouble();

    private static JsonElement Member(JsonElement owner, string name, JsonValueKind kind, string? shown = null)
    {
        if (owner.ValueKind != JsonValueKind.Object || !owner.TryGetProperty(name, out JsonElement member))
            throw Damaged(shown ?? name);
        return member.ValueKind == kind ? member : throw Damaged(shown ?? name);
    }

    private static InvalidInputException Damaged(string member) =>
        new($"\"{member}\" is missing or invalid, so the file is damaged or is not a saved fit. {SaveAgain}");
}
