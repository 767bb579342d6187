using System.Text;
using System.Text.Json;

namespace Hazardry.Files;

/// <summary>Reads the model back from the JSON that <c>hazardry fit --json</c> wrote, in this release or any earlier one.</summary>
public static class SavedFit
{
    private const int NewestSchema = 1;
    private const long MaxBytes = 512 << 20;

    /// <summary>The fitted distribution, exactly as it was estimated.</summary>
    /// <exception cref="InvalidInputException">The file is damaged, holds no estimate, or comes from a later release.</exception>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    public static Distribution Read(string path)
    {
        if (new FileInfo(path).Length > MaxBytes)
        {
            throw new InvalidInputException(
                $"{path}: The file is over {MaxBytes >> 20} MB, too large to be a saved fit. Check the name."
            );
        }

        try
        {
            // As text, because Windows PowerShell saves redirected output as UTF-16.
            using JsonDocument document = JsonDocument.Parse(
                File.ReadAllText(path, Encoding.UTF8),
                new() { AllowDuplicateProperties = false }
            );
            return ModelIn(document.RootElement);
        }
        catch (JsonException error)
        {
            throw new InvalidInputException(
                $"{path}{(error.LineNumber is long line ? $", line {line + 1}" : "")}: This is not valid JSON; it may be cut short, or not a saved fit at all. Save it again with fit --json."
            );
        }
        catch (Exception error) when (error is InvalidInputException or InvalidOperationException)
        {
            throw new InvalidInputException($"{path}: {error.Message}");
        }
    }

    private static Distribution ModelIn(JsonElement fit)
    {
        double schema = Number(fit, "schemaVersion");
        if (schema > NewestSchema)
        {
            throw new InvalidInputException(
                $"The fit has schema version {Show.Exact(schema)}, and this release reads up to {NewestSchema}. Upgrade Hazardry."
            );
        }

        if (schema != NewestSchema)
            throw Damaged("schemaVersion");
        if (fit.TryGetProperty("groups", out _) || fit.TryGetProperty("models", out _))
            throw new InvalidInputException("The file holds several fits. Save the one you want with fit --json.");

        Family family = Family.Parse(Member(fit, "distribution", JsonValueKind.String).GetString()!);
        if (fit.TryGetProperty("converged", out JsonElement converged) && converged.ValueKind != JsonValueKind.True)
        {
            throw new InvalidInputException(
                "The saved fit has no estimate, so it gives no model. Its \"reason\" says why."
            );
        }

        return fit.TryGetProperty("components", out _)
            ? new Mixture([
                .. Member(fit, "components", JsonValueKind.Array)
                    .EnumerateArray()
                    .Select(component => (EstimateOf(component, "weight"), MemberOf(family, component))),
            ])
            : MemberOf(family, fit);
    }

    private static FamilyDistribution MemberOf(Family family, JsonElement owner) =>
        family.Create([
            .. family.ParameterNames.Select(name =>
                EstimateOf(Member(owner, "parameters", JsonValueKind.Object), name)
            ),
        ]);

    private static double EstimateOf(JsonElement owner, string name) =>
        Number(Member(owner, name, JsonValueKind.Object), "estimate", $"{name}.estimate");

    private static double Number(JsonElement owner, string name, string? shown = null) =>
        Member(owner, name, JsonValueKind.Number, shown).GetDouble();

    private static JsonElement Member(JsonElement owner, string name, JsonValueKind kind, string? shown = null) =>
        owner.ValueKind == JsonValueKind.Object
        && owner.TryGetProperty(name, out JsonElement member)
        && member.ValueKind == kind
            ? member
            : throw Damaged(shown ?? name);

    private static InvalidInputException Damaged(string member) =>
        new(
            $"\"{member}\" is missing or invalid, so the file is damaged or is not a saved fit. Save it again with fit --json."
        );
}
