//! Where the XSDs say more than the specification crate, which merges the types of all releases and has no tokens or
//! bounded lists. These facts are from the schemas of 4.0.2 to 4.1.3 and of 00042. A release between or before those
//! is taken to be like its neighbours, and a later one is given the benefit of the doubt.

use super::format::Format;
use autosar_data_specification::AutosarVersion::{
    self, Autosar_4_0_2, Autosar_4_0_3, Autosar_4_1_1, Autosar_4_1_3, Autosar_00042,
};
use autosar_data_specification::ElementName::{self, *};
use autosar_data_specification::{AttributeName, ElementType, EnumItem};
// An element has this name too.
use std::option::Option;

/// An element in its parent, in a release.
#[derive(Clone, Copy)]
pub struct Site {
    pub parent: ElementName,
    pub name: ElementName,
    pub release: AutosarVersion,
}

impl Site {
    /// The format of a value that only later releases allow to be a formula, with the attributes of a variation point.
    pub fn plain_format(self) -> Option<Format> {
        Some(match (self.parent, self.name) {
            _ if self.release > Autosar_00042 => return None,
            (_, IsService) | (DiagEventDebounceCounterBased, CounterJumpUp | CounterJumpDown) => Format::Boolean,
            (
                DiagEventDebounceCounterBased,
                CounterDecrementStepSize
                | CounterIncrementStepSize
                | CounterFailedThreshold
                | CounterPassedThreshold
                | CounterJumpDownValue
                | CounterJumpUpValue,
            ) => Format::Integer,
            (DiagEventDebounceTimeBased, TimeFailedThreshold | TimePassedThreshold) => Format::Double,
            (Vtf, Vf) if self.release == Autosar_4_1_1 => Format::Numerical,
            _ => return None,
        })
    }

    /// `merged` is the format according to the specification crate.
    pub fn format(self, merged: Format) -> Format {
        let until = |last| self.release <= last;
        match (self.parent, self.name) {
            (McDataInstance, Symbol) if until(Autosar_4_0_3) => Format::CIdentifier,
            (PerInstanceMemory, Type) if until(Autosar_4_0_3) => Format::Text,
            (SwBaseType, MemAlignment) if until(Autosar_4_0_3) => Format::Integer,
            (BurstPatternEventTriggering, MaxNumberOfOccurrences) if until(Autosar_4_0_2) => Format::Integer,
            (SwAxisCont, Category) if until(Autosar_4_0_2) => Format::Identifier,
            _ if !matches!(merged, Format::Text) => merged,
            (_, SwRecordLayoutVIndex) => Format::Tokens,
            _ if self.is_token() => Format::Token,
            _ => merged,
        }
    }

    fn is_token(self) -> bool {
        match self.name {
            ShortLabel => self.parent != AliasNameAssignment,
            State => self.parent == DocRevision,
            Domain => {
                matches!(self.parent, Graphic | ArtifactDescriptor | AutosarEngineeringObject | EngineeringObject)
            }
            AbbrName | AclContext | ApprovalStatus | Category | Classification | FileType | McdIdentifier => true,
            ParentCategory | ParentShortLabel | RoutingActivationType | SectionInitializationPolicy => true,
            IumprGroup | SwRecordLayoutGroupIndex | SwRecordLayoutVProp | TypeEmitter => true,
            CountProfile | DataProvider | EnumeratorValue | FunctionPrototypeEmitter | ProfileName | ProtocolKind => {
                self.release <= Autosar_00042
            }
            _ => false,
        }
    }

    /// Whether a release lacks an attribute that the specification crate gives it.
    pub fn lacks(self, attribute: AttributeName) -> bool {
        match (self.parent, self.name, attribute) {
            (.., AttributeName::S | AttributeName::T) => false,
            (EcucFloatParamDef, Min | Max, AttributeName::IntervalType)
            | (PerInstanceMemory, Type, AttributeName::NamePattern) => self.release <= Autosar_4_0_3,
            _ => self.plain_format().is_some(),
        }
    }

    pub fn attribute_format(self, attribute: AttributeName, merged: Format) -> Format {
        use AttributeName::{AllowBreak, Base, Dest, Generator, Gid, Name, Pgwide, Si, Tabstyle, Type};
        match (attribute, merged) {
            (Si, _) if self.name != MsrQueryArg => Format::Tokens,
            (AllowBreak | Base | Dest | Generator | Gid | Name | Pgwide | Si | Tabstyle | Type, Format::Text) => {
                Format::Token
            }
            _ => merged,
        }
    }

    /// The values of `DEST`, for a reference that later releases have widened.
    pub fn targets(self) -> Option<Format> {
        // Other references have kept the same kinds of target.
        let like = match (self.parent, self.name) {
            (ElementRefs, ElementRef) if self.release <= Autosar_4_0_3 => {
                [EvaluatedVariantSet, EvaluatedElementRefs, EvaluatedElementRef]
            }
            (EcucReferenceValue, ValueRef) if self.release <= Autosar_4_1_3 => [Collection, ElementRefs, ElementRef],
            _ => return self.only_target().map(Format::Only),
        };
        let mut way = [ArPackages, ArPackage, Elements].into_iter().chain(like);
        let reference =
            way.try_fold(ElementType::ROOT, |outer, name| Some(outer.find_sub_element(name, u32::MAX)?.0))?;
        Some(Format::of(reference.find_attribute_spec(AttributeName::Dest)?.spec))
    }

    fn only_target(self) -> Option<EnumItem> {
        let (last, target) = match (self.parent, self.name) {
            (_, StartsOnEventRef) => (Autosar_4_0_3, EnumItem::BswSchedulableEntity),
            (EcucReferenceDef | DestinationRefs, DestinationRef) => {
                (Autosar_4_0_3, EnumItem::EcucParamConfContainerDef)
            }
            (AgeConstraint, ScopeRef) => (Autosar_4_0_3, EnumItem::TdEventVariableDataPrototype),
            (ArParameter, LocalParameterRef) | (AutosarParameterIref, RootParameterDataPrototypeRef) => {
                (Autosar_4_0_2, EnumItem::ParameterDataPrototype)
            }
            (
                QueuedReceiverComSpec | NonqueuedReceiverComSpec | QueuedSenderComSpec | NonqueuedSenderComSpec,
                DataElementRef,
            ) => (Autosar_4_1_3, EnumItem::VariableDataPrototype),
            _ => return None,
        };
        (self.release <= last).then_some(target)
    }

    /// The greatest number of entries in a list.
    pub fn capacity(self) -> Option<u32> {
        Some(match (self.parent, self.name) {
            _ if self.release > Autosar_4_1_3 => return None,
            (FreeFormat, ByteValues) => 8,
            (DataDumpEntry, ByteValues) => 5,
            (_, FramePids) => 4,
            (_, DataElementIrefs | OperationIrefs | SeparatedComponentIrefs | ModeIrefs | TextTableMappings)
            | (_, FlowControlPduRefs | ReplicaPdusRefs | HwPinRefs | HwPinGroupRefs)
            | (HwElementConnector, HwElementRefs) => 2,
            _ => return None,
        })
    }

    /// Whether an element that the specification crate lets repeat may not.
    pub fn is_single(self) -> bool {
        (self.parent, self.name) == (SwGenericAxisParam, Vf) && self.release <= Autosar_4_0_3
    }

    /// Whether this is a block of text in a table's cell. The crate has them in a sequence for old releases.
    pub fn is_block_of_cell(self, parent: ElementType) -> bool {
        self.parent == Entry && self.name != Bgcolor && parent.find_sub_element(Bgcolor, u32::MAX).is_some()
    }
}
