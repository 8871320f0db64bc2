"""The decoders that have a name, apart from `turbo`, which is built from them."""

from typing import Any

from .cancellation.successive import SuccessiveCancellation
from .decoder import HardDecision
from .hard.berlekamp_massey import BerlekampMassey
from .permutation.automorphism_ensemble import AutomorphismEnsemble
from .permutation.classical import PermutationDecoder
from .permutation.ensemble import Ensemble
from .permutation.gather import Gather
from .permutation.permutation_sum_product import PermutationSumProduct
from .propagation.adaptive import AdaptiveBeliefPropagation
from .propagation.sum_product import SumProduct
from .reliability.box_and_match import BoxAndMatch
from .reliability.chase import Chase
from .reliability.ordered_statistics import MaximumLikelihood, OrderedStatistics
from .soft.posterior import MaximumAPosteriori

KINDS: dict[str, Any] = {
    kind.name: kind
    for kind in (
        HardDecision,
        BerlekampMassey,
        SumProduct,
        PermutationSumProduct,
        MaximumLikelihood,
        OrderedStatistics,
        BoxAndMatch,
        AdaptiveBeliefPropagation,
        Ensemble,
        Gather,
        PermutationDecoder,
        MaximumAPosteriori,
        Chase,
        SuccessiveCancellation,
        AutomorphismEnsemble,
    )
}
